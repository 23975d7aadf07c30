# Headers that have moved since a release are installed at their old paths too, as one line that includes the new one.
function(evram_forward old new)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/released/${old} CONTENT "#pragma once\n#include \"${new}\"\n")
endfunction()

evram_forward(sim/engine/job.hpp sim/engine/plan/job.hpp)
evram_forward(sim/engine/plan.hpp sim/engine/plan/plan.hpp)
evram_forward(sim/engine/random.hpp sim/engine/core/random.hpp)
evram_forward(sim/engine/tally.hpp sim/engine/plan/tally.hpp)
evram_forward(sim/engine/trace.hpp sim/engine/core/trace.hpp)

install(DIRECTORY ${PROJECT_BINARY_DIR}/released/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/evram)
