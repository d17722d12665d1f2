// The program that against.sh runs. It is compiled separately for each built-in dialect, named by FUZZED_DIALECT.

#include <ridley/against.hpp>
#include <ridley/src/dialects.hpp>

int main(int argc, char** argv) { return ridley::fuzz::run_against<ridley::FUZZED_DIALECT>(argc, argv); }
