"""Values the book of books.ts with QuantLib. Instruments are built once, and each scenario sets quotes and relinks curves."""
import json
import math
import sys
import time

import QuantLib as ql

job = json.load(sys.stdin)
columns = job["columns"]
today = ql.DateParser.parseISO(job["asOf"])
ql.Settings.instance().evaluationDate = today
days, calendar = ql.Actual365Fixed(), ql.NullCalendar()

quotes = {c["name"]: ql.SimpleQuote(0.0) for c in columns if "curve" not in c["factor"]}
curves = {name: ql.RelinkableYieldTermStructureHandle() for name in ("USD", "EUR")}
points = {
    name: [(i, round(365 * c["factor"]["curve"]["tenor"])) for i, c in enumerate(columns) if c["factor"].get("curve", {}).get("name") == name]
    for name in curves
}
quoted = [(i, quotes[c["name"]], 0.01 if c["name"][0] == "V" else 1) for i, c in enumerate(columns) if c["name"] in quotes]
no_dividend = ql.YieldTermStructureHandle(ql.FlatForward(0, calendar, 0.0, days))


def set_market(levels, dates):
    for i, quote, scale in quoted:
        quote.setValue(scale * levels[i])
    for name, handle in curves.items():
        rates = [levels[i] for i, _ in points[name]]
        handle.linkTo(ql.ZeroCurve(dates[name], rates[:1] + rates, days))


def node_dates(start):
    return {name: [start] + [start + tenor for _, tenor in points[name]] for name in curves}


def build(position):
    """The function that prices one unit, and what a unit pays inside the horizon."""
    kind, curve = position.get("type", "spot"), curves[position["currency"]]
    if kind == "spot":
        return quotes[position["factor"]].value, 0.0
    maturity = ql.DateParser.parseISO(position["maturity"])
    if kind == "bond":
        start = maturity - ql.Period(31, ql.Years)
        schedule = ql.Schedule(start, maturity, ql.Period(ql.Semiannual), calendar, ql.Unadjusted, ql.Unadjusted, ql.DateGeneration.Backward, True)
        # Coupons that are long past would only slow QuantLib down.
        last_paid = max(date for date in schedule if date <= today)
        schedule = ql.Schedule([date for date in schedule if date >= last_paid], calendar, ql.Unadjusted)
        fractions = [position["coupon"] / 200] * (len(schedule) - 1)
        fractions[-1] += 1
        flows = [ql.SimpleCashFlow(amount, date) for amount, date in zip(fractions, list(schedule)[1:])]
        bond = ql.Bond(0, calendar, 1.0, maturity, last_paid, flows)
        if "spread" in position:
            spread = ql.QuoteHandle(quotes[position["spread"]])
            curve = ql.YieldTermStructureHandle(ql.ZeroSpreadedTermStructure(curve, spread))
        bond.setPricingEngine(ql.DiscountingBondEngine(curve))
        return bond.NPV, sum(flow.amount() for flow in flows if flow.date() <= today + job["days"])
    payoff = ql.PlainVanillaPayoff(ql.Option.Call if kind == "call" else ql.Option.Put, position["strike"])
    option = ql.VanillaOption(payoff, ql.EuropeanExercise(maturity))
    volatility = ql.BlackConstantVol(0, calendar, ql.QuoteHandle(quotes[position["volatility"]]), days)
    spot = ql.QuoteHandle(quotes[position["factor"]])
    process = ql.BlackScholesMertonProcess(spot, no_dividend, curve, ql.BlackVolTermStructureHandle(volatility))
    option.setPricingEngine(ql.AnalyticEuropeanEngine(process))
    return option.NPV, 0.0


start_levels = [c["level"] for c in columns]
is_rate = [c["factor"]["kind"] == "rate" for c in columns]
set_market(start_levels, node_dates(today))
books = {name: [(p["quantity"], *build(p)) for p in job["positions"] if p["currency"] == name] for name in curves}


def book_value(paid_share):
    totals = {name: sum(size * (price() + paid_share * paid) for size, price, paid in book) for name, book in books.items()}
    return totals["USD"] + totals["EUR"] * quotes["EURUSD"].value()


value_today = book_value(0)
ql.Settings.instance().evaluationDate = today + job["days"]
later_dates = node_dates(today + job["days"])
pnl = []
began = time.perf_counter()
for first in range(0, len(job["changes"]), len(columns)):
    changes = job["changes"][first : first + len(columns)]
    set_market([x + dx if rate else x * math.exp(dx) for x, dx, rate in zip(start_levels, changes, is_rate)], later_dates)
    pnl.append(book_value(1) - value_today)
json.dump({"version": ql.__version__, "seconds": time.perf_counter() - began, "pnl": pnl}, sys.stdout)
