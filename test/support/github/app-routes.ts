import { type Call, found, pageOf, Refusal, type Route } from "./route.js";

const deliveryOf = ({ github, params }: Call) => found(github.deliveries.find(({ id }) => id === Number(params.id)));

export const appRoutes: Route[] = [
  { name: "GET /app", needs: "app", answer: ({ github }) => github.app },
  {
    name: "POST /app/installations/{id}/access_tokens",
    needs: "app",
    status: 201,
    answer: ({ github, params }) => github.credentials.issueToken(Number(params.id)),
  },
  {
    name: "GET /app/hook/deliveries",
    needs: "app",
    answer(call) {
      const wanted = call.url.searchParams.get("status");
      const deliveries = call.github.deliveries
        .filter(({ status_code }) => !wanted || (wanted === "success") === (status_code >= 200 && status_code < 400))
        .map((delivery) => ({ ...delivery, request: undefined }));
      return pageOf(call, deliveries.reverse(), "cursor");
    },
  },
  { name: "GET /app/hook/deliveries/{id}", needs: "app", answer: deliveryOf },
  {
    name: "POST /app/hook/deliveries/{id}/attempts",
    needs: "app",
    status: 202,
    answer(call) {
      const { event, request, guid } = deliveryOf(call);
      void call.github.deliver({ name: event, payload: request.payload }, { guid });
      return {};
    },
  },
  {
    name: "GET /user",
    needs: "token",
    answer({ caller }) {
      if (caller.user.type === "Bot") throw new Refusal(403, "Resource not accessible by integration");
      return caller.user;
    },
  },
];
