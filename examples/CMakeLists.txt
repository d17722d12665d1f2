if(RIDLEY_BUILD_CLI)
    find_package(CLI11 REQUIRED)
    find_package(PkgConfig REQUIRED)
    find_package(BZip2 REQUIRED)
    pkg_check_modules(compression REQUIRED IMPORTED_TARGET zlib liblzma libzstd)
    add_executable(ridley-cli cli/convert.cpp cli/grammar.cpp cli/arguments.cpp cli/attributes.cpp cli/compressor.cpp
                              cli/console.cpp cli/decompressor.cpp cli/descriptors.cpp cli/input.cpp cli/links.cpp
                              cli/main.cpp cli/output.cpp cli/replacement.cpp cli/temporary_name.cpp cli/unpacker.cpp)
    set_target_properties(ridley-cli PROPERTIES OUTPUT_NAME ridley)
    target_link_libraries(ridley-cli PRIVATE ridley-program ridley::compiled CLI11::CLI11 BZip2::BZip2 PkgConfig::compression)
    # Nothing in these is worth the optimiser's time.
    set_source_files_properties(cli/grammar.cpp cli/arguments.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()

if(RIDLEY_BUILD_TESTS)
    foreach(source dialects/triple_patterns dialects/notation3 dialects/rdf_patch dialects/rdf_star
                   dialects/restricted_turtle own_policies)
        get_filename_component(name ${source} NAME)
        add_executable(example-${name} ${source}.cpp)
        target_link_libraries(example-${name} PRIVATE ridley-program)
        target_compile_options(example-${name} PRIVATE -O0)
        add_test(NAME example-${name}
                 COMMAND sh -c "'$<TARGET_FILE:example-${name}>' > ${name}.out && diff ${name}.out '${PROJECT_SOURCE_DIR}/tests/examples/${name}.txt'")
    endforeach()
endif()
