# Ghaedi, Mahmoudian and Sedaghati (2022), equations 8 to 15: a converter's failure rate from its load and climate.
# The paper gives no device constants, so every figure in the converter is ASSUMED. Its repair time is assumed too.
evram: 1
name: A converter in a hot climate

parameters: {air: 25, speed: 60 km/h}      # the air's temperature is in °C

run: {horizon: 10 years, replications: 400}

blocks:
  converter:
    repair: 14 days
    failure:
      converter:
        ambient: air °C
        idle: 50 %
        speed: speed                       # or a profile: [[30 %, 20 km/h], [70 %, 70 km/h]]
        current_at: [[0 km/h, 60 A], [60 km/h, 200 A], [120 km/h, 460 A]]
        dc_voltage: 650 V
        modulation: 0.9
        power_factor: 0.85
        heat_sink: 0.03 K/W
        igbt: &device
          {threshold: 0.8 V, resistance: 2.5 mohm, switching: 70 W, rated_voltage: 600 V, thermal_resistance: 0.12 K/W,
           operating: 15 FIT, dormant: 2 FIT, cycling: 20 FIT, overstress: 5 FIT, activation: 0.4 eV,
           dormant_activation: 0.3 eV, test_temperature: 25 °C, test_swing: 80 K, operating_duty: 0.25, dormant_duty: 0.75}
        diode: {<<: *device, threshold: 0.9 V, resistance: 2 mohm, switching: 25 W, thermal_resistance: 0.2 K/W, operating: 8 FIT}

fleets:
  cars: {size: 1000, vehicle: converter}
