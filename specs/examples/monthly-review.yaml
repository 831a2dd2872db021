# A month's review of a bottling hall, with all five analyses. The data are synthetic.
version: 2
title: Bottling hall, monthly review
author: Synthetic example data
period: 2025-11            # under a scheduler, run with --period last-month
currency: EUR

sources:
  stops:
    file: monthly-review-stops-synthetic.csv
    columns: {asset: Machine, start: Stopped, end: Running again, effort: Labour hours}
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
  causes: {type: downtime, source: stops, group_by: Cause, compare: previous}
  year: {type: trend, source: stops, group_by: Cause}
  repairs: {type: maintainability, source: stops, group_by: Cause, min_sample: 20, within: [1, 4]}
  bearings: {type: life, title: How long the pump bearings last, source: bearings}
  policy:
    type: replacement
    title: When to replace the pump bearings
    note: The hall has 12 pumps, which run about 6,000 hours a year.
    source: bearings
    costs: bearing
    items_in_service: 12
    use_per_year: 6000
