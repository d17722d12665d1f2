// Lists the ports of LV2 plug-ins that have a default value: lv2_ports FILE.ttl...
#include <ridley/ridley.hpp>

#include <iostream>

int main(int argc, char** argv) {
    std::string const lv2 = "http://lv2plug.in/ns/lv2core#";
    for (char const* const path : std::span(argv, argv + argc).subspan(1)) {
        ridley::collector all;
        if (auto const result = ridley::parse<ridley::turtle>(ridley::file(path), all); !result)
            return std::cerr << ridley::render(result.error()), 1;
        std::map<ridley::term, std::string> symbols;
        std::map<ridley::term, std::optional<double>> defaults;
        for (auto const& [subject, predicate, object, graph] : all.quads)
            if (predicate.value() == lv2 + "symbol")
                symbols[subject] = ridley::to_string(object);
            else if (predicate.value() == lv2 + "default")
                defaults[subject] = ridley::value_as<double>(object);
        for (auto const& [plugin, predicate, port, graph] : all.quads)
            if (predicate.value() == lv2 + "port" && defaults[port])
                std::cout << plugin << ' ' << symbols[port] << ' ' << *defaults[port] << '\n';
    }
}
