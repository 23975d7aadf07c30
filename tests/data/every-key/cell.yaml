# A made-up cell of 0.1 ohm in all, whose voltage rises in a line from 3 V to 4 V.
evram_cell: 1
capacity: 2 Ah
voltage: [2.5 V, 4 V]
circuits:
  - temperature: 25 C
    fitted_soc: [0 %, 100 %]
    fitted_current: [-4 A, 4 A]
    time_constants: [1 s]
    table: [[0.0, 3.0, 0.1, 0], [1.0, 4.0, 0.1, 0]]
