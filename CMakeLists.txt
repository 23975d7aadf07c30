cmake_minimum_required(VERSION 3.22)
project(evram VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Availability of electric fleets and chargers, simulated and exact")

option(EVRAM_TESTS "Build the tests" ON)
option(EVRAM_MPI "Share work between ranks under mpirun, if MPI is installed" ON)
option(EVRAM_UNITY "Compile each folder as one unit, which is quicker from clean" ON)
option(EVRAM_WERROR "Treat warnings as errors" OFF)
option(EVRAM_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")  # as fast here as -O3, and quicker to build
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# A switch that forgets a measure or a feature must not compile.
# No fused multiply-add: it would make the last bit depend on the instruction set.
add_compile_options(-Wall -Wextra -Wshadow -Werror=switch -Wno-sign-compare -Wno-missing-field-initializers -ffp-contract=off)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-Wno-restrict)  # GCC 12 raises it wrongly inside std::string (its bug 105329)
endif()
if(EVRAM_WERROR)
  add_compile_options(-Werror)
endif()
if(EVRAM_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
find_package(hwy REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)
include(cmake/libzip.cmake)
# The shared HDF5 loads some thirty network libraries that evram never uses, which costs more than many a run.
set(HDF5_USE_STATIC_LIBRARIES ON CACHE BOOL "Prefer HDF5's static libraries")
find_package(HDF5 REQUIRED COMPONENTS C HL)
if(EVRAM_MPI)
  find_package(MPI COMPONENTS C)
endif()

include(cmake/unity.cmake)

# One library for each folder, so that the link lines below are the dependency diagram.
function(evram_layer name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_link_libraries(${name} PUBLIC ${ARGN})
  if(NOT name STREQUAL evram_model)
    target_precompile_headers(${name} REUSE_FROM evram_model)
  endif()
endfunction()

evram_layer(evram_model sim/model fmt::fmt)
evram_layer(evram_analytics analytics Eigen3::Eigen Boost::headers fmt::fmt)
evram_layer(evram_input sim/input evram_model evram_analytics yaml-cpp libzip::zip Boost::headers)
evram_layer(evram_engine sim/engine evram_model Boost::headers hwy::hwy)
evram_layer(evram_exact sim/exact evram_model evram_analytics)
evram_layer(evram_study sim/study evram_engine evram_exact TBB::tbb)
evram_layer(evram_output sim/output evram_study $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
evram_layer(evram_api sim/api evram_input evram_output)
evram_layer(evram_cli sim/cli evram_api CLI11::CLI11)
# The installed package links HDF5 only where it is there; see cmake/evram-config.cmake.in.
set(hdf5_libraries ${HDF5_HL_LIBRARIES} ${HDF5_LIBRARIES})
target_link_libraries(evram_output PUBLIC "$<BUILD_INTERFACE:${hdf5_libraries}>")
target_include_directories(evram_output SYSTEM PRIVATE ${HDF5_INCLUDE_DIRS})
target_precompile_headers(evram_model PRIVATE <algorithm> <array> <cmath> <filesystem> <functional> <map> <memory>
                          <numeric> <optional> <span> <string> <variant> <vector> <fmt/format.h>)
# The engine is left out: what the compiler inlines into its kernels was measured file by file.
foreach(layer model analytics input exact study output api cli)
  evram_compile_by_folder(evram_${layer})
endforeach()
foreach(layer evram_input evram_output evram_api evram_cli)
  target_compile_options(${layer} PRIVATE -O1)  # no time is spent in these
endforeach()
# Pairing neighbouring sums into one wide store stalls the narrow loads that follow it.
target_compile_options(evram_engine PRIVATE -fno-tree-slp-vectorize)
# These hold the operations path's events, each built as one long function, and are 3 % faster for it.
set(operations sim/engine/operations)
set_source_files_properties(${operations}/island.cpp ${operations}/fleets/timetabled_fleet.cpp
                            ${operations}/visitors/visitor_source.cpp
                            PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3> SKIP_PRECOMPILE_HEADERS ON)
target_compile_definitions(evram_output PUBLIC $<BUILD_INTERFACE:EVRAM_VERSION="${PROJECT_VERSION}">)
if(EVRAM_MPI AND MPI_C_FOUND)
  target_link_libraries(evram_study PRIVATE MPI::MPI_C)
  target_compile_definitions(evram_study PRIVATE EVRAM_WITH_MPI OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()

include(cmake/examples.cmake)

add_executable(evram sim/cli/main.cpp)
target_link_libraries(evram PRIVATE evram_cli)
target_link_options(evram PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--as-needed>)
set_source_files_properties(sim/cli/main.cpp PROPERTIES COMPILE_OPTIONS -O1)  # halves the time to compile CLI11

# What scripts/benchmark races against. Unlike evram it is tuned for the machine that builds it.
foreach(baseline baseline baseline_power)
  add_executable(${baseline} EXCLUDE_FROM_ALL scripts/benchmarks/${baseline}.cpp)
  target_compile_options(${baseline} PRIVATE -O3 -march=native -ffp-contract=fast)
endforeach()

include(cmake/install.cmake)
include(compat/compat.cmake)

if(EVRAM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
