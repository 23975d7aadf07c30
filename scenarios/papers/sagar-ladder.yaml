# Sagar and others (2022), equations 2 to 5: a battery as eight levels of charge, from 100 % to 30 %.
# The levels and modes are the paper's. It gives no rates, so every time here is assumed.
evram: 1
name: A ladder of charge

run: {horizon: 100 days, warmup: 10 days, replications: 200}

fleets:
  cycling:                 # down to the last level, and then up to the first
    battery: {ladder: {levels: 8, lowest: 30 %, discharge: 1 h, charge: 15 min}}
  mixed:                   # equation 5: a step either way from any level
    battery: {ladder: {levels: 8, lowest: 30 %, discharge: 1 h, charge: 15 min, regain: 50 min, start: mixed}}
  all_modes:
    battery:
      ladder: {levels: 8, lowest: 30 %, discharge: 1 h, charge: 15 min, regain: 50 min,
               modes: [[discharge, rest, 3 h], [rest, mixed, 6 h], [mixed, discharge, 2 h]]}
