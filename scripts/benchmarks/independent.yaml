# Failure and repair alone, with the rates of Talukdar and Deka's plug-in vehicle.
evram: 1
run: {horizon: 15 years, replications: 2048, times: [15 years]}
fleets:
  buses:
    size: 10000
    vehicle:
      series:
        - {failure: 0.00741 /year, repair: 0.285 /year}
        - {failure: 0.00746 /year, repair: 0.668 /year}
        - {failure: 0.01624 /year, repair: 0.556 /year}
        - {failure: 0.01255 /year, repair: 0.342 /year}
        - {failure: 0.01825 /year, repair: 0.586 /year}
        - {failure: 0.01525 /year, repair: 0.345 /year}
