# Al-Najjar's first example: the total-time-on-test plot of eight lives.
# The lives are the paper's. The costs are made up.
version: 2
title: Eight lives and their TTT plot
sources:
  lives:
    rows: [[Life], [8.7], [11.6], [21.3], [26.1], [37.4], [38.2], [49.8], [67.5]]
    columns: {age: Life}
costs:
  part: {planned: 1000, failure_extra: 10000}
policies:
  run to failure: {type: breakdown}
  fixed age: {type: age}
analyses:
  policy:
    type: replacement
    note: The lives are Al-Najjar's. The costs are made up.
    source: lives
    costs: part
    basis: data            # the paper's method, which assumes no distribution
  life: {type: life, source: lives}
