if(RIDLEY_BUILD_CLI)
    find_package(CLI11 REQUIRED)
    find_package(PkgConfig REQUIRED)
    find_package(BZip2 REQUIRED)
    pkg_check_modules(compression REQUIRED IMPORTED_TARGET zlib liblzma libzstd)
    option(RIDLEY_USE_ISAL "Unpack gzip with ISA-L if it is found" ON)
    if(RIDLEY_USE_ISAL)
        pkg_check_modules(isal IMPORTED_TARGET libisal>=2.30)
    endif()

    # These two files are slow to optimise, and their own speed does not matter. But they also contain unoptimised
    # copies of Ridley's inline functions, and the linker keeps the first copy that it finds. So they are a separate
    # library, which must be linked after all the optimised code.
    add_library(ridley-cli-unoptimised STATIC cli/arguments.cpp cli/grammar.cpp)
    target_link_libraries(ridley-cli-unoptimised PRIVATE ridley-program ridley::compiled CLI11::CLI11)
    target_compile_options(ridley-cli-unoptimised PRIVATE -O0)

    # This library is the rest of the tool except decompressor.cpp, so that the tests can link a second tool without
    # ISA-L.
    add_library(ridley-cli-common OBJECT
        cli/atomic_file.cpp cli/attributes.cpp cli/bzip2_block.cpp cli/bzip2_prefetcher.cpp
        cli/bzip2_reader.cpp cli/compressor.cpp cli/console.cpp cli/convert.cpp cli/decompressing_reader.cpp
        cli/descriptors.cpp cli/document_sink.cpp cli/file_iri_watcher.cpp cli/input.cpp
        cli/job.cpp cli/links.cpp cli/location_warning.cpp cli/main.cpp cli/output.cpp cli/progress.cpp
        cli/raw_input.cpp cli/read_ahead.cpp cli/sequential_reader.cpp cli/temporary_name.cpp cli/thread_pool.cpp)
    target_link_libraries(ridley-cli-common PUBLIC ridley-program ridley::compiled BZip2::BZip2 PkgConfig::compression)
    set(cli_libraries ridley-cli-common ridley::compiled ridley-cli-unoptimised)
    add_executable(ridley-cli cli/decompressor.cpp)
    set_target_properties(ridley-cli PROPERTIES OUTPUT_NAME ridley)
    target_link_libraries(ridley-cli PRIVATE ${cli_libraries})
    if(RIDLEY_USE_ISAL AND isal_FOUND)
        target_compile_definitions(ridley-cli PRIVATE RIDLEY_HAS_ISAL)
        target_link_libraries(ridley-cli PRIVATE PkgConfig::isal)
        if(RIDLEY_BUILD_TESTS)
            add_executable(ridley-cli-zlib cli/decompressor.cpp)
            set_target_properties(ridley-cli-zlib PROPERTIES OUTPUT_NAME ridley
                                                             RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/zlib)
            target_link_libraries(ridley-cli-zlib PRIVATE ${cli_libraries})
        endif()
    endif()
endif()

if(RIDLEY_BUILD_TESTS)
    foreach(source dialects/triple_patterns dialects/notation3 dialects/sparql_update dialects/select_query
                   dialects/rdf_patch dialects/rdf_star dialects/restricted_turtle own_policies)
        get_filename_component(name ${source} NAME)
        add_executable(example-${name} ${source}.cpp)
        target_link_libraries(example-${name} PRIVATE ridley-program)
        # The Notation3 and SPARQL Update examples read files, and are tested by tools_test.sh. Each of the other
        # examples prints a fixed text, which is compared with a file in tests/examples.
        if(NOT name MATCHES "notation3|sparql_update")
            target_compile_options(example-${name} PRIVATE -O0)
            add_test(NAME example-${name}
                     COMMAND sh -c "'$<TARGET_FILE:example-${name}>' > ${name}.out && diff ${name}.out '${PROJECT_SOURCE_DIR}/tests/examples/${name}.txt'")
        endif()
    endforeach()
    add_test(NAME example-tools COMMAND bash ${PROJECT_SOURCE_DIR}/tests/examples/tools_test.sh
                                        $<TARGET_FILE:example-notation3> $<TARGET_FILE:example-sparql_update>)

    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI COMPONENTS CXX)
    foreach(name lv2_ports filter_turtle uploads mpi_ranges)
        if(MPI_FOUND OR NOT name STREQUAL "mpi_ranges")
            add_executable(example-${name} ${name}.cpp)
            target_link_libraries(example-${name} PRIVATE ridley-program ridley::compiled)
            target_compile_options(example-${name} PRIVATE -O0)
        endif()
    endforeach()
    add_test(NAME example-uploads
             COMMAND sh -c "'$<TARGET_FILE:example-uploads>' | diff - '${PROJECT_SOURCE_DIR}/tests/examples/uploads.txt'")
    add_test(NAME example-programs COMMAND bash ${PROJECT_SOURCE_DIR}/tests/examples/programs_test.sh
                                           $<TARGET_FILE:example-lv2_ports> $<TARGET_FILE:example-filter_turtle>)
    if(MPI_FOUND)
        target_link_libraries(example-mpi_ranges PRIVATE MPI::MPI_CXX)
        add_test(NAME example-mpi COMMAND bash ${PROJECT_SOURCE_DIR}/tests/examples/mpi_test.sh ${MPIEXEC_EXECUTABLE}
                                          $<TARGET_FILE:example-mpi_ranges>)
    endif()
endif()
