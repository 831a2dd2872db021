# A year of stops in a quarry's crushing plant. The data are synthetic.
version: 2
title: Crushing plant, causes of downtime
author: Synthetic example data
period: 2025
sources:
  stops:
    file: plant-log-synthetic.csv
    columns: {asset: Machine, start: Stopped, end: Running again}
analyses:
  causes: {type: downtime, source: stops, group_by: Cause, max_downtime: 150}
