# Keeps programs that were written against a release compiling. All of it acts on the installed library alone, so
# evram's own code cannot use an old name.

# A header that has moved is installed at its old path too, as one line that includes the new one.
function(evram_forward old new)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/released/${old} CONTENT "#pragma once\n#include \"${new}\"\n")
endfunction()

evram_forward(sim/engine/job.hpp sim/engine/plan/job.hpp)
evram_forward(sim/engine/plan.hpp sim/engine/plan/plan.hpp)
evram_forward(sim/engine/random.hpp sim/engine/core/random.hpp)
evram_forward(sim/engine/tally.hpp compat/columns.hpp)
evram_forward(sim/engine/trace.hpp sim/engine/core/trace.hpp)
evram_forward(sim/input/experiment.hpp sim/input/experiment_reader.hpp)
evram_forward(sim/input/levers.hpp sim/input/sensitivity_factors.hpp)
evram_forward(sim/input/question.hpp sim/input/question_reader.hpp)
foreach(key battery battery_chains block cell_model converter distribution fleet grid law leaf machine pack parameters
            replay run scenario station supply weather week workshop)
  evram_forward(sim/input/keys/${key}.hpp sim/input/keys/${key}_reader.hpp)
endforeach()
evram_forward(sim/study/decisions/bench.hpp sim/study/decisions/design_evaluator.hpp)
evram_forward(sim/study/formulas/formula.hpp compat/formulas.hpp)
evram_forward(sim/study/formulas/money.hpp compat/formulas.hpp)
evram_forward(sim/study/formulas/operations.hpp compat/formulas.hpp)
evram_forward(sim/study/ledger.hpp sim/study/tally_store.hpp)

add_library(evram_compat STATIC compat/columns.cpp compat/formulas.cpp)
target_link_libraries(evram_compat PUBLIC evram_study)
target_precompile_headers(evram_compat REUSE_FROM evram_model)
evram_compile_by_folder(evram_compat)
target_link_libraries(evram_library INTERFACE evram_compat)
add_dependencies(evram evram_compat)  # so that whoever has built the program can install it
install(TARGETS evram_compat EXPORT evram-targets)

set(headers ${CMAKE_INSTALL_INCLUDEDIR}/evram)
install(DIRECTORY ${PROJECT_BINARY_DIR}/released/ DESTINATION ${headers})
install(DIRECTORY compat DESTINATION ${headers} FILES_MATCHING PATTERN *.hpp)
install(CODE "set(headers \"${headers}\")")
install(SCRIPT compat/add_includes.cmake)
