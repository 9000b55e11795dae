#pragma once

#include "core/io/json_input.h"
#include "core/io/tables/data_set.h"
#include "core/view/look.h"

namespace mixtube {

/// Each key of a look that the object has replaces that part of `look`.
void read_look(const JsonInput& input, std::string_view view, Look& look);
void write_look(const Look& look, nlohmann::ordered_json& object);

Layout read_layout(const JsonInput& input);
nlohmann::ordered_json layout_json(const Layout& layout);

DataSet read_data_set(const JsonInput& input);
nlohmann::ordered_json data_set_json(const DataSet& set);

}  // namespace mixtube
