# Al-Najjar's second example: replacement by age, or by one of two monitoring techniques.
# The costs are the paper's. Its histories were published only as drawings, so these are
# constructed: their plots touch the tangent at 1/8 with the paper's heights 0.4, 0.9 and 0.95.
version: 2
title: Age, or one of two monitoring techniques?
currency: SEK
time_unit: hours
sources:
  histories:
    columns: {item: Unit, age: Age}
    rows: [
      [Unit, Age, Alpha, Beta],
      [1, 0, 1, 1], [1, 1000, 1.5, 1.5], [1, 1125, 4, 4],
      [2, 0, 1, 1], [2, 1320, 1.5, 1.5], [2, 1476, 4, 2], [2, 1563, 5.5, 4], [2, 1650, 7, 6],
      [3, 0, 1, 1], [3, 1720, 1.5, 1.5], [3, 1924, 4, 2], [3, 2037, 5.5, 4], [3, 2150, 9, 8],
      [4, 0, 1, 1], [4, 2120, 1.5, 1.5], [4, 2371, 4, 2], [4, 2511, 5.5, 4], [4, 2650, 6.5, 5.5],
      [5, 0, 1, 1], [5, 2480, 1.5, 1.5], [5, 2774, 4, 2], [5, 2937, 5.5, 4], [5, 3100, 8, 7],
      [6, 0, 1, 1], [6, 2800, 1.5, 1.5], [6, 3132, 4, 2], [6, 3316, 5.5, 4], [6, 3500, 10, 9],
      [7, 0, 1, 1], [7, 3140, 1.5, 1.5], [7, 3512, 4, 2], [7, 3718, 5.5, 4], [7, 3925, 7.5, 6.5],
      [8, 0, 1, 1], [8, 3520, 1.5, 1.5], [8, 3937, 4, 2], [8, 4168, 5.5, 4], [8, 4400, 8.5, 7.5]]
costs:
  part: {planned: 1000, failure_extra: 10000}
policies:
  fixed age: {type: age, overhead: 0.4}
  technique alpha: {type: condition, parameter: Alpha, monitoring: continuous, overhead: 1.22}
  technique beta: {type: condition, parameter: Beta, monitoring: continuous, overhead: 2.4}
analyses:
  policy:
    type: replacement
    note: The costs are Al-Najjar's. The histories are constructed to give his results, and are not measurements.
    source: histories
    costs: part
    basis: data            # the paper's method
