# Al-Najjar's third example: is it worth measuring well enough to raise the replacement level?
# BDVE is bearing defect vibration energy. The costs are the paper's. Its histories were published
# only as drawings, so these are constructed to give its costs of 679.8 and 590.6.
version: 2
title: Raising the vibration level for replacement
currency: SEK
time_unit: time units      # the constructed ages have no real unit
sources:
  present:
    columns: {item: Bearing, age: Age}
    rows: [
      [Bearing, Age, BDVE],
      [1, 0, 0.8], [1, 10, 1.2], [1, 12, 2.5],
      [2, 0, 0.8], [2, 10.5, 1.2], [2, 13.5, 2.5], [2, 14.1, 3.1],
      [3, 0, 0.8], [3, 12, 1.2], [3, 15, 2.5], [3, 15.6, 2.9],
      [4, 0, 0.8], [4, 13.5, 1.2], [4, 16.5, 2.5], [4, 17.1, 3.4],
      [5, 0, 0.8], [5, 14.5, 1.2], [5, 17.5, 2.5], [5, 18.1, 2.8],
      [6, 0, 0.8], [6, 15.5, 1.2], [6, 18.5, 2.5], [6, 19.1, 3.6],
      [7, 0, 0.8], [7, 16.5, 1.2], [7, 19.5, 2.5], [7, 20.1, 3.0],
      [8, 0, 0.8], [8, 18.03, 1.2], [8, 21.03, 2.5], [8, 21.63, 3.3]]
  raised:
    columns: {item: Bearing, age: Age}
    rows: [
      [Bearing, Age, BDVE],
      [1, 0, 0.8], [1, 12.5, 1.2], [1, 14.5, 3.7],
      [2, 0, 0.8], [2, 13, 1.2], [2, 16, 3.7], [2, 16.6, 4.3],
      [3, 0, 0.8], [3, 15, 1.2], [3, 18, 3.7], [3, 18.6, 4.1],
      [4, 0, 0.8], [4, 16, 1.2], [4, 19, 3.7], [4, 19.6, 4.5],
      [5, 0, 0.8], [5, 17.5, 1.2], [5, 20.5, 3.7], [5, 21.1, 4.0],
      [6, 0, 0.8], [6, 18.5, 1.2], [6, 21.5, 3.7], [6, 22.1, 4.5],
      [7, 0, 0.8], [7, 19.5, 1.2], [7, 22.5, 3.7], [7, 23.1, 4.2],
      [8, 0, 0.8], [8, 20.44, 1.2], [8, 23.44, 3.7], [8, 24.04, 4.4]]
costs:
  bearing: {planned: 5000, failure_extra: 50000}
policies:
  present level: &watch
    {type: condition, parameter: BDVE, unit: mm/s, monitoring: continuous, candidates: at-failure, overhead: 5.8}
  raised level: {<<: *watch, source: raised, overhead: 11.6}
analyses:
  policy:
    type: replacement
    note: The costs are Al-Najjar's. The histories are constructed to give his results, and are not measurements.
    source: present
    costs: bearing
    basis: data            # the paper's method
