find_package(Catch2 REQUIRED)

# The tests' own code is not what takes the time, so it is built quickly.
add_compile_options(-O0)

add_library(evram_test_main STATIC support/main.cpp)
target_link_libraries(evram_test_main PUBLIC Catch2::Catch2)
target_include_directories(evram_test_main PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(evram_test_main PUBLIC EVRAM_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                  EVRAM_CATCH_VERSION=${Catch2_VERSION_MAJOR})

function(evram_tests folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(test_${folder} ${sources})
  target_link_libraries(test_${folder} PRIVATE evram_test_main ${ARGN})
  add_test(NAME ${folder} COMMAND test_${folder})
endfunction()

evram_tests(analytics evram_analytics)
evram_tests(input evram_input)
evram_tests(exact evram_exact evram_input)
