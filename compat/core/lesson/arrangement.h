#pragma once

#include "core/study/history.h"
#include "core/view/arrangement.h"
