find_package(Catch2 REQUIRED)

# The tests' own code is not what takes the time, so it is built quickly.
add_compile_options(-O0)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(evram_test_main STATIC ${support})
target_link_libraries(evram_test_main PUBLIC Catch2::Catch2 evram_input evram_study)
target_precompile_headers(evram_test_main PRIVATE support/catch.hpp <filesystem> <map> <span> <variant> <fmt/format.h>)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
target_include_directories(evram_test_main PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(evram_test_main PUBLIC EVRAM_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                  EVRAM_CATCH_VERSION=${Catch2_VERSION_MAJOR})

function(evram_tests folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(test_${folder} ${sources})
  target_link_libraries(test_${folder} PRIVATE evram_test_main ${ARGN})
  target_precompile_headers(test_${folder} REUSE_FROM evram_test_main)
  evram_compile_by_folder(test_${folder})
  add_test(NAME ${folder} COMMAND test_${folder})
endfunction()

evram_tests(analytics evram_analytics)
evram_tests(model evram_model)
evram_tests(input evram_input)
evram_tests(engine evram_engine)
evram_tests(exact evram_exact)
evram_tests(study evram_study)
evram_tests(output evram_output)
evram_tests(api evram_api)

# Every header in one file. Two types of one name and namespace would link without a word, and then be confused.
file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/analytics/*.hpp ${PROJECT_SOURCE_DIR}/sim/*.hpp)
list(FILTER headers EXCLUDE REGEX "-inl\\.hpp$|/sim/cli/")
list(TRANSFORM headers REPLACE ".+" "#include \"\\0\"")
list(JOIN headers "\n" includes)
file(CONFIGURE OUTPUT headers.cpp CONTENT "@includes@\n" @ONLY)
add_library(test_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/headers.cpp)
target_link_libraries(test_headers PRIVATE evram_api)

# The program as users meet it. Debian's packages are for Debian's Python, whatever else is on the path.
find_program(EVRAM_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py scripts/test_*.py)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  string(REPLACE test_ "" name ${name})
  add_test(NAME ${name} COMMAND ${EVRAM_PYTHON} -B ${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT
    "EVRAM=$<TARGET_FILE:evram>;EVRAM_MPIRUN=$<$<BOOL:${MPI_C_FOUND}>:${MPIEXEC_EXECUTABLE}>;PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support")
endforeach()
