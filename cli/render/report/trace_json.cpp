#include "cli/render/report/trace_json.hpp"

#include <nlohmann/json.hpp>

#include "cli/render/report/view.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::cli::report {

Json step_json(const Language& language, const Outcome& outcome, std::size_t written) {
  const Snapshot& state = outcome.state;
  Json json{{"step", outcome.steps},
            {"status", outcome.status == Status::limit ? "running" : name_of(outcome.status)},
            {"pcs", Json::array()},
            {"registers", Json::object()},
            {"memory", Json::array()},
            {"input_consumed", outcome.input_consumed},
            {"output_hex", to_hex(std::string_view(outcome.output).substr(written))},
            {"leftover_bits", state.leftover_bits}};
  for (const Pc& pc : state.pcs) {
    json["pcs"].push_back({{"x", pc.x},
                           {"y", pc.y},
                           {"heading", name_of(pc.heading)},
                           {"mode", mode_name(language, pc)}});
  }
  for (std::size_t at = 0; at < std::min(state.registers.size(), language.registers.size()); ++at) {
    json["registers"][std::string(language.registers[at])] = state.registers[at];
  }
  for (const MemoryCell& cell : state.memory) {
    json["memory"].push_back({cell.address, cell.value});
  }
  if (const Fault& fault = outcome.fault; !fault.cause.empty()) {
    json["fault"] = {{"x", fault.at.x}, {"y", fault.at.y}, {"cause", fault.cause}};
  }
  return json;
}

Json parting_json(std::span<const Side> sides, const Parting& parting) {
  Json json{{"step", parting.step}, {"needs_fresh_run", parting.gait == Gait::fresh}};
  for (const Side& side : sides) {
    Stepper stepper(side, parting.gait);
    Json machine{{"name", side.name}};
    machine.update(step_json(*side.subject.language, stepper.at(parting.step), 0));
    json["sides"].push_back(std::move(machine));
  }
  return json;
}

}  // namespace esodiff::cli::report
