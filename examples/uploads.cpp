// Parses several uploads whose chunks arrive interleaved. Each upload owns a parser and a sink, and can be moved.
#include <ridley/turtle.hpp>

#include <iostream>

class upload {
public:
    explicit upload(std::string_view name) : parser_({}, {.source_name = name}) {}
    void receive(std::string_view chunk) { parser_.write(chunk); }
    std::size_t close() { return parser_.finish() ? parser_.sink().quads.size() : 0; }

private:
    ridley::push_parser_for<ridley::turtle, ridley::collector<>> parser_;
};

int main() {
    std::vector<upload> uploads;
    uploads.emplace_back("wrens").receive("<a:wren> <a:eggs> 5,");
    uploads.emplace_back("owls").receive("<a:owl> <a:eggs> 2 .");
    uploads.front().receive(" 6 .");
    for (upload& each : uploads)
        std::cout << each.close() << " quads\n";
}
