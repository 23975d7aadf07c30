# What `cmake --install` puts in place, and CPack into a Debian package.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

add_library(evram_library INTERFACE)
set_target_properties(evram_library PROPERTIES EXPORT_NAME evram)
target_link_libraries(evram_library INTERFACE evram_input evram_study)
target_compile_features(evram_library INTERFACE cxx_std_20)

install(TARGETS evram)
install(TARGETS evram_library evram_model evram_analytics evram_input evram_engine evram_exact evram_study evram_output
                evram_api
        EXPORT evram-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/evram)
target_include_directories(evram_api INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
install(FILES sim/api/evram.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/evram)
install(DIRECTORY analytics sim DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/evram
        FILES_MATCHING PATTERN *.hpp PATTERN api EXCLUDE PATTERN cli EXCLUDE PATTERN output EXCLUDE)
install(DIRECTORY scenarios DESTINATION ${CMAKE_INSTALL_DATADIR}/evram
        FILES_MATCHING PATTERN *.yaml PATTERN *.csv PATTERN *.txt)
install(FILES evram.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/evram)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md CONTRIBUTING.md LICENSE TYPE DOC)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/evram)
configure_file(cmake/evram-config.cmake.in evram-config.cmake @ONLY)
write_basic_package_version_file(evram-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT evram-targets NAMESPACE evram:: DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/evram-config.cmake ${PROJECT_BINARY_DIR}/evram-config-version.cmake
        cmake/libzip.cmake DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The evram project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# For mpirun, and for linking the library.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "openmpi-bin, libboost-dev, libeigen3-dev, libfmt-dev, libtbb-dev, libhwy-dev, libyaml-cpp-dev, libzip-dev, \
libhdf5-dev, libopenmpi-dev")
include(CPack)
