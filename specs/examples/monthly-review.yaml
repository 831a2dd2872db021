# A month's review of a bottling hall that works two shifts, with every analysis. The data are synthetic.
version: 2
title: Bottling hall, monthly review
author: Synthetic example data
period: 2025-11            # under a scheduler, run with --period last-month
currency: EUR
time_unit: hours

calendars:
  two shifts:
    week: {mon-fri: 06:00-22:00}
    closed: [2024-12-24..2025-01-01]

sources:
  machines:
    file: monthly-review-machines-synthetic.csv
    columns: {asset: Machine, in_service: Installed}
  stops:
    file: monthly-review-stops-synthetic.csv
    columns: {asset: Machine, start: Stopped, end: Running again, effort: Labour hours, cost: Cost}
    register: machines
    calendar: two shifts
    kinds: {column: Type, planned: [Service], idle: [No orders]}
  bearings:
    file: monthly-review-bearings-synthetic.csv
    columns: {item: Bearing, age: Running hours}

costs:
  bearing:
    planned: {spares: 450, labour: 250}
    failure_extra: {lost production: 5200, damage to the shaft: 900}

policies:
  run to failure: {type: breakdown}
  fixed age: {type: age}
  vibration: {type: condition, parameter: Vibration, unit: mm/s, lead_time: 48, overhead: 0.04}
  temperature: {type: condition, parameter: Temperature, unit: °C, lead_time: 48, overhead: 0.01}

analyses:
  hours: {type: availability, source: stops, group_by: Line, targets: {availability: 97%, mttr: 2}}
  causes: {type: downtime, source: stops, group_by: Cause, compare: previous, downtime_cost: 600}
  machines: {type: assets, source: stops, group_by: Model, cause: Cause}
  spend: {type: cost, source: stops, group_by: Cause}
  year:
    type: trend
    source: stops
    group_by: Cause
    actions:                 # add a line whenever something is done
      - {date: 2025-05-12, group: Seal leak, what: New type of seal}
      - {date: 2025-11-24, group: Conveyor chain, what: Automatic oilers}
  repairs:
    type: maintainability
    note: Job times run on the wall clock, so they include work outside the shifts.
    source: stops
    group_by: Cause
    min_sample: 20
    within: [1, 4]
  bearings: {type: life, title: How long the pump bearings last, part: pump bearings, source: bearings}
  policy:
    type: replacement
    title: When to replace the pump bearings
    part: pump bearings
    note: The hall has 12 pumps, which run about 6,000 hours a year.
    source: bearings
    costs: bearing
    items_in_service: 12
    use_per_year: 6000
