# Do haul trucks need more repairs as they age, and when does an overhaul pay? The data are synthetic.
version: 2
title: Haul trucks, repairs by age
author: Synthetic example data
currency: USD
time_unit: hours

sources:
  repairs:
    file: fleet-repairs-synthetic.csv
    columns: {asset: Truck, age: Engine hours, status: {column: Event, failed: [repair]}}

analyses:
  wear:
    type: trend
    source: repairs
    ages: [5000, 10000, 15000]
    overhaul: {cost: 60000, repair_cost: 9000}
