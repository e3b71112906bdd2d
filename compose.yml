# castwise on Redis: one server that takes webhooks, and workers that review. The credentials come from .env.
#   docker compose up --build --scale worker=4

x-castwise: &castwise
  build: .
  init: true
  restart: unless-stopped
  # Longer than CASTWISE_DRAIN_SECONDS.
  stop_grace_period: 30s
  depends_on:
    redis:
      condition: service_healthy

x-environment: &environment
  APP_ID: ${APP_ID:?}
  PRIVATE_KEY: ${PRIVATE_KEY:?}
  GHE_HOST: ${GHE_HOST:-}
  CASTWISE_REDIS_URL: redis://redis:6379

services:
  serve:
    <<: *castwise
    command: serve
    ports: ["3000:3000"]
    environment:
      <<: *environment
      WEBHOOK_SECRET: ${WEBHOOK_SECRET:?}
      CASTWISE_CONCURRENCY: "0"

  worker:
    <<: *castwise
    command: worker
    environment: *environment
    deploy:
      replicas: 2
    # The image's health check asks a port, and a worker has none.
    healthcheck:
      disable: true

  redis:
    image: redis:7-alpine
    # A job must be on the disk before its webhook is acknowledged, and must never be evicted.
    command: redis-server --appendonly yes --appendfsync always --maxmemory-policy noeviction
    restart: unless-stopped
    volumes: ["redis:/data"]
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 5s

volumes:
  redis:
