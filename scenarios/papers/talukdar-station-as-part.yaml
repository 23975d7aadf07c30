# Talukdar and Deka 2021, equation 46: the whole station as one part, whose failure rate is the charger's
# divided by the ASAI. Its reliability is the paper's 71.78 %.
# Sourced: the rates (Table A1) and the ASAI (Table A2, as talukdar-station.yaml works it out).
# Inferred: the part keeps the charger's repair rate. That, and not equation 47, gives both numbers
# quoted from Figure 10.
evram: 1
name: Charging station as one part (Talukdar and Deka)

parameters: {asai: 0.9047438}

run: {horizon: 5 years, replications: 200000, times: [5 years]}

fleets:
  equation_46: {vehicle: {failure: 0.06 /year / asai, repair: 0.768 /year}}
