# The design alternatives in Wijaya, Lundberg and Kumar's paper on the confidence jack-knife
# diagram. It gives no figures for design C and no sample sizes: those are made up.
version: 2
title: Five ways to cut downtime by a quarter
confidence: 95%
analyses:
  designs:
    type: downtime
    title: Design alternatives
    note: The figures for design C, and all sample sizes, are made up. The rest are the paper's.
    method: fitted         # on the paper's Weibull and lognormal fits
    uptime: 11000
    baseline: Present design
    models:
      Present design:
        weibull: &failures {shape: 2, scale: 565.5, n: 10}
        lognormal: &repairs {mu: 3.05, sigma: 0.47, n: 10}
      Design A: {weibull: *failures, lognormal: {mu: 2.5, sigma: 0.86, n: 10}}
      Design B: {weibull: *failures, lognormal: {mu: 2.8, sigma: 0.36, n: 10}}
      Design C: {weibull: {shape: 2, scale: 655, n: 10}, lognormal: {mu: 2.9, sigma: 0.47, n: 10}}
      Design D: {weibull: {shape: 6.7, scale: 719.4, n: 10}, lognormal: *repairs}
      Design E: {weibull: {shape: 2, scale: 757.6, n: 10}, lognormal: *repairs}
