# Yadav, Malik, Malik and Nandal: a motorcycle that runs on gas, with petrol in cold standby and one repairer.
# Sourced: the chain (equations 12 to 14) and the form of the profit (section III g).
# Assumed: every number, as the paper's text has none.
evram: 1
name: Cold standby with profit (Yadav and others)

parameters: {lambda_a: 0.5 /year, mu_a: 2 /year, lambda_b: 0.8 /year, mu_b: 3 /year}

run: {horizon: 110 years, warmup: 10 years, replications: 5000, times: [1 year, 10 years], durations: [0.5 years]}

blocks:
  dual_fuel:
    start: gas
    down: [stopped]
    watch: {repairer_busy: [petrol, stopped]}
    transitions:
      - [gas, petrol, lambda_a]
      - [petrol, gas, mu_a]
      - [petrol, stopped, lambda_b]
      - [stopped, petrol, mu_b]

fleets:
  bike:
    vehicle: dual_fuel
    revenue: 40 /h                          # K0
    cost: {watch: {repairer_busy: 20 /h}}   # K1

  # The paper's MTTR and maintainability are those of one part with the bike's MTSF and availability.
  # These two times hold for the parameters above only.
  one_part: {vehicle: {failure: 8.25 years, repair: 0.44 years}}
