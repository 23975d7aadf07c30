# Talukdar and Deka 2021, section 4.3: the vehicle's 64 states reduced to four, and then to two.
# Both keep its reliability and its long-run availability, but not its availability in the first years.
# Derived from Table A1: the rates are the exact equivalents that `evram solve talukdar-vehicle.yaml` lists.
evram: 1
name: Plug-in vehicle, reduced (Talukdar and Deka)

run: {horizon: 15 years, replications: 200000, times: [5 years, 10 years, 15 years], durations: [1 year, 5 years]}

blocks:
  energy_source: {failure: 0.03111 /year, repair: 0.4591153 /year}   # equations 22 and 24
  propulsion: {failure: 0.04605 /year, repair: 0.3961829 /year}      # equations 26 and 27
  plug_in: {failure: 0.07716 /year, repair: 0.4021451 /year}         # equations 33 and 34

fleets:
  four_states: {vehicle: {series: [energy_source, propulsion]}}      # equation 28
  two_states: {vehicle: plug_in}
