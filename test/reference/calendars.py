# python3 test/reference/calendars.py: lists each weekday on which a calendar differs from QuantLib's. It needs node and
# QuantLib's Python module (Debian's quantlib-python). Run it from the repository's root.
import json
import subprocess

import QuantLib as ql

NYSE = ql.UnitedStates(ql.UnitedStates.NYSE)
# QuantLib has no CME calendar, and lists Hong Kong's lunar holidays only from 2004 to 2020.
REFERENCES = {
    'nyse': (NYSE, 1981, 2049),
    'cme': (NYSE, 2000, 2049),
    'toronto': (ql.Canada(ql.Canada.TSX), 2000, 2049),
    'london': (ql.UnitedKingdom(ql.UnitedKingdom.Exchange), 1982, 2049),
    'target': (ql.TARGET(), 2002, 2049),
    'eurex': (ql.Germany(ql.Germany.Eurex), 2002, 2049),
    'xetra': (ql.Germany(ql.Germany.Xetra), 2002, 2049),
    'euronext': (ql.France(ql.France.Exchange), 2002, 2049),
    'six': (ql.Switzerland(), 2000, 2049),
    'tokyo': (ql.Japan(), 2000, 2049),
    'hong-kong': (ql.HongKong(), 2004, 2020),
}

CLOSED_DAYS = """
import { Calendar } from './src-main/domain/calendar.ts'
import { addWeekdays } from './src-main/domain/dates.ts'
const [calendar, from, to] = process.argv.slice(1)
const days = new Calendar({ calendar, holidays: [] })
const closed = []
for (let date = addWeekdays(from, 1); date <= to; date = addWeekdays(date, 1)) if (!days.isOpen(date)) closed.push(date)
console.log(JSON.stringify(closed))
"""

for name, (reference, first, last) in REFERENCES.items():
    command = ['node', '--input-type=module', '-e', CLOSED_DAYS, name, f'{first - 1}-12-31', f'{last}-12-31']
    ours = set(json.loads(subprocess.check_output(command)))
    theirs = {day.ISO() for day in reference.holidayList(ql.Date(1, 1, first), ql.Date(31, 12, last))}
    print(f'{name}, {first} to {last}: {len(ours)} holidays')
    print('  shut only here:', *sorted(ours - theirs))
    print('  shut only in QuantLib:', *sorted(theirs - ours))
