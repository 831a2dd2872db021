# From a log of jobs to lives, a policy, next year's budget and the spares to keep. The data are synthetic.
version: 2
title: Pump seals, from the log to a budget
author: Synthetic example data
time_unit: days
currency: EUR

sources:
  jobs:
    file: log-to-budget-synthetic.csv
    columns: {asset: Pump, start: Date, mode: Finding}
    kinds: {column: Type, planned: [Planned]}

costs:
  seal: {planned: 900, failure_extra: 5400}

policies:
  run to failure: {type: breakdown}
  fixed age: {type: age}
  all at once: {type: block}

analyses:
  life: {type: life, title: Pump seals, source: jobs}
  policy:
    type: replacement
    title: When to replace them
    part: pump seals
    source: jobs
    costs: seal
    items_in_service: 40
    discount_rate: 6%
    plan: {years: 8, spares: {lead_time: 90 days, service: 95%}}
