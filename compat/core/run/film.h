#pragma once

#include "core/run/snapshot_cache.h"
