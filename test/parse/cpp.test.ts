import { describe, expect, test } from "vitest";
import { show, showBody } from "./support.js";

describe("reads expressions", () => {
  const before =
    "struct T { static int n; struct In {}; }; template <class A, class B> struct Map {}; template <class A> A get(); int a, b, *p;";

  test.each([
    [
      "static_cast<unsigned long>(a); reinterpret_cast<Map<int, Map<T, T>> *>(p); const_cast<T &>(a);",
      "static_cast<unsigned long>(a); reinterpret_cast<Map<<int>, <Map<<T>, <T>>>> *>(p); const_cast<T &>(a);",
    ],
    [
      "int(a); T(a); T(a, b); T{a}; T::In(); (T(a)); (T::n) & a; (T::In &)a;",
      "functional<int>(a); functional<T>(a); make<T>(a, b); make<T>{a}; make<T::In>(); functional<T>(a); (T::n & a); cast<T::In &>(a);",
    ],
    [
      "std::bit_cast<float>(a); ::get<T>(); p->get<int>(); sdk::pair<int, long>{1, 2};",
      "std::bit_cast<<float>>(a); ::get<<T>>(); p->get<<int>>(); make<sdk::pair<<int>, <long>>>{1, 2};",
    ],
    [
      "a < b > (a); f(a < b, a > b); p->n < 1 || p->n > (2); a < b >> 1;",
      "((a < b) > a); f((a < b), (a > b)); ((p->n < 1) || (p->n > 2)); (a < (b >> 1));",
    ],
    [
      "new T; new (p) T(1); new int *[a]{}; delete[] p; ::delete p;",
      "new()<T>; new(p)<T>(1); new()<int * [a]>{}; delete(p); delete(p);",
    ],
    [
      "a and not b bitand 1; a <=> b; p->*a; this->~T(); nullptr;",
      "(a && ((!b) & 1)); unsupported(a, b); unsupported(p, a); this->~T(); nullptr;",
    ],
    ["a ? throw 1 : b; throw;", "(a ? throw(1) : b); throw();"],
    [
      "auto f = [&, a](int T) mutable -> long { return (T)-1; }; [] { }();",
      "auto f = lambda fn(<int T>) -> <long> { return (T - 1); }; lambda { }();",
    ],
    ["f({1, 2}); a = {}; return {a};", "f({1, 2}); (a = {}); return {a};"],
  ])("%s", (text, tree) => {
    expect(showBody(text, before, "gnu++20")).toBe(tree);
  });
});

describe("reads statements", () => {
  const before = "struct T { T(int); }; int a, *p;";

  test.each([
    [
      "T x(a), y{1}, &z = x, f(int); sdk::Lock lock(*p); std::vector<std::pair<int, T>> v;",
      "T x = (a), y = {1}, & z = x, fn(<int>) f; sdk::Lock lock = ((*p)); std::vector<std::pair<<int>, <T>>> v;",
    ],
    [
      "if (T *q = f(); q) ; if constexpr (a) ; while (auto n = next()) ; if (FLAG & a) ;",
      "if T * q = f(); q empty if a empty while auto n = next(); empty if (FLAG & a) empty",
    ],
    [
      "for (const auto &x : p) a; for (auto [k, v] : p) ; auto &[x, y] = *p;",
      "for (<const auto & x> : p) a; for (<auto> : p) { unsupported k, v; empty } unsupported x, y = (*p);",
    ],
    ["try { a; } catch (const T &e) { } catch (...) { }", "try { a; } catch <const T & e> { } catch { }"],
    [
      "using U = int *; (U)&a; using namespace std; using std::size_t; static_assert(true);",
      "typedef int * U; cast<U>((&a)); usingNamespace usingName assert true;",
    ],
    ["void (T::*m)(int) = &T::f; int (&r)[2] = x;", "void fn(<int>) ::* m = (&T::f); int [2] & r = x;"],
  ])("%s", (text, tree) => {
    expect(showBody(text, before, "gnu++20")).toBe(tree);
  });
});

describe("reads declarations", () => {
  const before = "struct B {}; typedef int Pin;";

  test.each([
    [
      "class API D final : public virtual B, ns::C<int> { public: D(int); ~D(); virtual int f() const noexcept override = 0; private: int a = 1, b{2}, c : 3; };",
      "class @unknown_macro D : virtual B : ns::C<<int>> {access - fn(<int>) D; - old() ~D; virtual int old() const f @virtual; access int a = 1, b = {2}, c : 3;};",
    ],
    [
      "struct S { explicit S(int x) : a(x), b{x} { } operator bool() const { return a; } S &operator=(const S &) = delete; int operator()(int); friend class B; };",
      "struct S {- fn(<int x>) S :a(x) :b{x} { } - old() const operator bool { return a; } S & fn(<const S &>) operator=; int fn(<int>) operator(); friend class B;};",
    ],
    [
      "struct S { int f() { return (Later)-1; } typedef int Later; template <class X = Y<int>> X g() { } };",
      "struct S {int old() f { return cast<Later>((-1)); } typedef int Later; template(g);};",
    ],
    ["B::B(Pin pin = 3) try : a(pin) { } catch (...) { }", "- fn(<Pin pin = 3>) B::B :a(pin) { try { } catch { } }"],
    ["auto ns::B::get() && -> int * { }", "auto old() -> <int *> ns::B::get { }"],
    ["void *operator new[](unsigned long n) { }", "void * fn(<unsigned long n>) operator new[] { }"],
    ["enum class Mode : unsigned char { A, B };", "enum class Mode : <unsigned char> {A, B};"],
    ["enum Mode : Pin;", "enum Mode : <Pin>;"],
    ['extern "C" int f(Unknown *p, Other &r);', "extern int fn(<Unknown * p>, <Other & r>) f;"],
    ["Radio radio(CE_PIN, 8);", "Radio radio = (CE_PIN, 8);"],
    ["Radio radio __attribute__((init_priority(110))) (CE_PIN, 8);", "Radio radio @init_priority = (CE_PIN, 8);"],
    ["Radio make(Pin, Unknown);", "Radio fn(<Pin>, <Unknown>) make;"],
    ["constexpr decltype(1) x = sizeof(Pin);", "constexpr decltype(1) x = sizeof(<Pin>);"],
    ["template <typename T, int N = (1 > 2)> struct Array { T items[N]; };", "template(Array);"],
    [
      "struct Widget { Q_OBJECT public slots: DISALLOW_COPY(Widget); int a; };",
      "struct Widget {UNPARSED(Q_OBJECT) access UNPARSED(DISALLOW_COPY ( Widget ) ;) int a;};",
    ],
  ])("%s", (text, tree) => {
    expect(show(`${before} ${text}`, "gnu++20")).toBe(tree);
  });
});

test("a temporary with several arguments is no declaration, though an address comes first", () => {
  expect(showBody("Cell(&a, 1) = 2;", "struct Cell {}; int a;", "gnu++17")).toBe("(make<Cell>((&a), 1) = 2);");
});
