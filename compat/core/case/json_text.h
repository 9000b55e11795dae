#pragma once

#include "core/io/json_text.h"
