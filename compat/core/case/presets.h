#pragma once

#include "core/io/presets.h"
