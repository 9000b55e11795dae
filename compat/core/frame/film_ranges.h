#pragma once

#include "core/view/snapshot_ranges.h"
