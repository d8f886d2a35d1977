"""Writes fixtures/quantlib.json, the values that pricing/quantlib.test.ts compares esg with.

Run it with a Python that has QuantLib, such as Debian's quantlib-python: python3 quantlib.py
Each position is valued today, and again after an instant move of the prices and of all curves.
"""
import json
import math
import random
from pathlib import Path

import QuantLib as ql

# Par yields of the U.S. Treasury, nominal and real, and zero rates of the European Central Bank, in percent.
MARKETS = {
    '2008-10-15': {
        'SPX': 907.84,
        'EURUSD': 1.3625,
        'USD': {'1M': 0.05, '3M': 0.22, '6M': 0.92, '1Y': 1.14, '2Y': 1.64, '5Y': 2.9, '10Y': 4.04, '30Y': 4.25},
        'EUR': {'3M': 3.603, '6M': 3.363, '1Y': 3.14, '2Y': 3.201, '5Y': 3.938, '10Y': 4.468, '30Y': 4.848},
        'USD real': {'5Y': 2.76, '7Y': 3.01, '10Y': 3.02, '20Y': 2.95},
    },
    '2021-03-15': {
        'SPX': 3968.94,
        'EURUSD': 1.192,
        'USD': {'1M': 0.02, '3M': 0.04, '6M': 0.06, '1Y': 0.08, '2Y': 0.14, '5Y': 0.84, '10Y': 1.62, '30Y': 2.37},
        'EUR': {'3M': -0.599, '6M': -0.627, '1Y': -0.669, '2Y': -0.711, '5Y': -0.628, '10Y': -0.295, '30Y': 0.231},
        'USD real': {'5Y': -1.7, '7Y': -1.14, '10Y': -0.65, '20Y': -0.1},
    },
    '2022-11-15': {
        'SPX': 3991.73,
        'EURUSD': 1.0404,
        'USD': {'1M': 3.77, '3M': 4.31, '6M': 4.54, '1Y': 4.6, '2Y': 4.37, '5Y': 3.93, '10Y': 3.8, '30Y': 3.98},
        'EUR': {'3M': 1.382, '6M': 1.851, '1Y': 2.159, '2Y': 2.101, '5Y': 2.033, '10Y': 2.188, '30Y': 2.138},
        'USD real': {'5Y': 1.53, '7Y': 1.48, '10Y': 1.45, '20Y': 1.5},
    },
}
MOVE = {'price': -0.07, 'rate': 0.006}
NO_HOLIDAYS, THIRTY, ACTUAL = ql.NullCalendar(), ql.Thirty360(ql.Thirty360.BondBasis), ql.Actual365Fixed()
ISMA = ql.ActualActual(ql.ActualActual.ISMA)
draw = random.Random(1)


def quote_at(quotes, months):
    points = [(int(name[:-1]) * (12 if name[-1] == 'Y' else 1), value / 100) for name, value in quotes.items()]
    months = min(max(months, points[0][0]), points[-1][0])
    return ql.LinearInterpolation(*map(list, zip(*points)))(months)


def curve_of(today, quotes, is_par, shift):
    """Builds the curve under 30/360, where half a year is exactly 0.5 as in esg. It is then read at times of days / 365."""
    after = lambda months: today + ql.Period(months, ql.Months)
    rate = lambda months: quote_at(quotes, months) + shift
    bills = [int(name[:-1]) for name in quotes if name in ('1M', '3M')]
    if is_par:
        helpers = [ql.DepositRateHelper(rate(m), ql.Period(m, ql.Months), 0, NO_HOLIDAYS, ql.Unadjusted, False, THIRTY) for m in bills]
        for months in range(6, 246, 6):
            dates = ql.Schedule([after(m) for m in range(0, months + 1, 6)], NO_HOLIDAYS, ql.Unadjusted)
            par = ql.QuoteHandle(ql.SimpleQuote(100))
            helpers.append(ql.FixedRateBondHelper(par, 0, 100, dates, [rate(months)], THIRTY, ql.Unadjusted))
        nodes = ql.PiecewiseLinearZero(today, helpers, THIRTY)
    else:
        months = [0, *bills, *range(6, 246, 6)]
        nodes = ql.ZeroCurve([after(m) for m in months], [rate(m) for m in months], THIRTY, NO_HOLIDAYS)
    days = range(20 * 365)
    daily = ql.DiscountCurve([today + day for day in days], [nodes.discount(day / 365) for day in days], ACTUAL)
    return ql.YieldTermStructureHandle(daily)


def market_of(today, quotes, is_moved):
    scale, shift = (1 + MOVE['price'], MOVE['rate']) if is_moved else (1, 0)
    curves = {name: curve_of(today, quotes[name], name != 'EUR', shift) for name in ('USD', 'EUR', 'USD real')}
    return {'SPX': scale * quotes['SPX'], 'EURUSD': scale * quotes['EURUSD'], **curves}


def schedule_of(today, position):
    end = ql.DateParser.parseISO(position['maturity'])
    start = end - ql.Period(end.year() - today.year() + 2, ql.Years)
    tenor, is_month_end = ql.Period(12 // position['frequency'], ql.Months), ql.Date.isEndOfMonth(end)
    whole = ql.Schedule(start, end, tenor, NO_HOLIDAYS, ql.Unadjusted, ql.Unadjusted, ql.DateGeneration.Backward, is_month_end)
    start = max(date for date in whole if date <= today)
    return ql.Schedule(start, end, tenor, NO_HOLIDAYS, ql.Unadjusted, ql.Unadjusted, ql.DateGeneration.Backward, is_month_end)


def index_of(position, curve, schedule):
    ql.IndexManager.instance().clearHistories()
    index = ql.IborIndex('rate', schedule.tenor(), 0, ql.USDCurrency(), NO_HOLIDAYS, ql.Unadjusted, False, THIRTY, curve)
    index.addFixing(schedule[0], position['fixing'] / 100)
    return index


def debt_value(position, today, market, start):
    schedule = schedule_of(today, position)
    name = 'USD real' if position['type'] == 'linker' else position['currency']

    def bond_in(levels):
        if position['type'] != 'floater':
            return ql.FixedRateBond(0, 100, schedule, [position['coupon'] / 100], ISMA, ql.Unadjusted)
        index = index_of(position, levels[name], schedule)
        return ql.FloatingRateBond(0, 100, schedule, index, THIRTY, ql.Unadjusted, 0, [1], [position['coupon'] / 100])

    spread = position.get('spread', 0) / 100
    if 'price' in position:
        spread = ql.BondFunctions.zSpread(bond_in(start), position['price'], start[name].currentLink(), ACTUAL, ql.Continuous, ql.Annual)
    bond = bond_in(market)
    spreaded = ql.ZeroSpreadedTermStructure(market[name], ql.QuoteHandle(ql.SimpleQuote(spread)))
    bond.setPricingEngine(ql.DiscountingBondEngine(ql.YieldTermStructureHandle(spreaded)))
    return position.get('indexRatio', 1) * bond.NPV() / 100


def swap_value(position, today, market, _):
    schedule, curve = schedule_of(today, position), market[position['currency']]
    index = index_of(position, curve, schedule)
    swap = ql.VanillaSwap(ql.Swap.Receiver, 1, schedule, position['coupon'] / 100, THIRTY, schedule, index, 0, THIRTY)
    swap.setPricingEngine(ql.DiscountingSwapEngine(curve))
    return swap.NPV()


def option_value(position, today, market, _):
    end, is_american = ql.DateParser.parseISO(position['maturity']), position.get('style') == 'american'
    flat = lambda rate: ql.YieldTermStructureHandle(ql.FlatForward(today, rate, ACTUAL))
    # An American option is valued at the zero rate of its expiry.
    level = lambda curve: flat(curve.zeroRate(end, ACTUAL, ql.Continuous).rate()) if is_american else curve
    income = level(market['EUR']) if position['factor'] == 'EURUSD' else flat(position['dividend'] / 100)
    volatility = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, NO_HOLIDAYS, position['volatility'] / 100, ACTUAL))
    process = ql.BlackScholesMertonProcess(ql.QuoteHandle(ql.SimpleQuote(market[position['factor']])), income, level(market['USD']), volatility)
    payoff = ql.PlainVanillaPayoff(ql.Option.Call if position['type'] == 'call' else ql.Option.Put, position['strike'])
    option = ql.VanillaOption(payoff, ql.AmericanExercise(today, end) if is_american else ql.EuropeanExercise(end))
    precise = ql.QdFpAmericanEngine.highPrecisionScheme()
    option.setPricingEngine(ql.QdFpAmericanEngine(process, precise) if is_american else ql.AnalyticEuropeanEngine(process))
    return option.NPV()


def forward_value(position, *state):
    call, put = (option_value({**position, 'type': side, 'volatility': 20}, *state) for side in ('call', 'put'))
    return call - put


def future_value(position, _, market, start):
    """QuantLib has no future on a price. Its daily settlement is the change in the value of the underlying."""
    now, before = (ql.Stock(ql.QuoteHandle(ql.SimpleQuote(levels[position['factor']]))).NPV() for levels in (market, start))
    return position['multiplier'] * (now - before)


def positions_of(today, quotes):
    between = lambda low, high: round(draw.uniform(low, high), 3)

    def debt(kind, currency, at):
        end = today + draw.randint(100, 19 * 365)
        is_month_end = kind in ('bond', 'linker') and at % 2 == 1
        end = ql.Date.endOfMonth(end) if is_month_end else ql.Date(min(end.dayOfMonth(), 27), end.month(), end.year())
        return {'type': kind, 'currency': currency, 'maturity': end.ISO(), 'frequency': draw.choice([1, 2, 4])}

    def on_price(kind, at):
        factor = ['SPX', 'EURUSD'][at % 2]
        terms = {'type': kind, 'factor': factor, 'maturity': (today + draw.randint(3, 900)).ISO()}
        strike = round(quotes[factor] * math.exp(between(-0.2, 0.2)), 4)
        return {**terms, 'strike': strike, **({'dividend': between(0, 5)} if factor == 'SPX' else {})}

    for at in range(4):
        currency = ['USD', 'EUR'][at // 2]
        yield {**debt('bond', currency, at), 'coupon': between(0.5, 8), 'price': between(55, 100)}
        yield {**debt('floater', currency, at), 'coupon': between(0, 2), 'fixing': between(0.1, 5), 'spread': between(0.1, 3)}
        yield {**debt('swap', currency, at), 'coupon': between(0.5, 6), 'fixing': between(0.1, 5)}
        priced = {'price': between(70, 95)} if at > 1 else {}
        yield {**debt('linker', 'USD', at), 'coupon': between(0.2, 3), 'indexRatio': between(1, 1.6), **priced}
        yield {'type': 'future', 'factor': ['SPX', 'EURUSD'][at % 2], 'multiplier': draw.choice([5, 50, 250])}
        yield on_price('forward', at)
        for kind in ('call', 'put'):
            for style in ('european', 'american'):
                yield {**on_price(kind, at), 'style': style, 'volatility': between(6, 60)}


VALUERS = {'swap': swap_value, 'call': option_value, 'put': option_value, 'forward': forward_value, 'future': future_value}
days = []
for date, quotes in MARKETS.items():
    today = ql.DateParser.parseISO(date)
    ql.Settings.instance().evaluationDate = today
    start, moved = (market_of(today, quotes, is_moved) for is_moved in (False, True))
    cases = []
    for position in positions_of(today, quotes):
        value_in = lambda market: VALUERS.get(position['type'], debt_value)(position, today, market, start)
        cases.append({'position': position, 'value': value_in(start), 'moved': value_in(moved)})
    days.append(json.dumps({'date': date, 'quotes': quotes})[:-1] + ', "cases": [\n' + ',\n'.join(map(json.dumps, cases)) + '\n]}')
opening = json.dumps({'quantlib': ql.__version__, 'move': MOVE})[:-1]
Path(__file__).with_name('fixtures').joinpath('quantlib.json').write_text(opening + ', "days": [\n' + ',\n'.join(days) + '\n]}\n')
