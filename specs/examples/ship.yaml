# Two years of a ship's maintenance jobs, analysed as Venton did. The data are synthetic.
version: 2
title: Ship's machinery, job times and labour
author: Synthetic example data
sources:
  jobs:
    file: ship-jobs-synthetic.csv
    columns: {duration: Hours, effort: Labour hours}
analyses:
  jobs:
    type: maintainability
    source: jobs
    levels: [Section, Equipment]
    split_by: Work
    within: [4, 8]
    requirement: {duration: {mean: 6, p95: 12}}
    mission: {length: 90 days, observed_for: 2 years}
