# Component A of Wijaya, Lundberg and Kumar's paper on the confidence jack-knife
# diagram: its published Weibull and lognormal fits, by three methods.
version: 2
title: One component, by three methods
analyses:
  fitted:
    type: downtime
    title: Allowing for every uncertainty
    method: fitted
    uptime: 8000
    models: &component
      Component A:
        weibull: {shape: 0.83, scale: 850.89, n: 9}
        lognormal: {mu: 1.17, sigma: 0.91, n: 10}
  exact:
    type: downtime
    title: The paper's exact interval
    note: >
      The paper prints limits of 24.54 and 104.2 hours. They rest on a table row for ten
      failures where there are nine, and on a sum that a maximum-likelihood fit does not give.
    method: gray-lewis
    uptime: 8000
    models: *component
  at-least:
    type: downtime
    title: The paper's at-least interval
    method: approximate
    uptime: 8000
    models: *component
