#include "ui/figure/colour_scale.h"

#include <array>
#include <span>

namespace mixtube::ui {

QRgb colour_at(ColourScale scale, double place) {
  static constexpr std::array<QRgb, 9> viridis{0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c,
                                               0x28ae80, 0x5ec962, 0xaddc30, 0xfde725};
  static constexpr std::array<QRgb, 5> shadow{0xffffff, 0xb9b9b9, 0x777777, 0x3b3b3b, 0x000000};  // L* by 25
  const auto stops =
      scale == ColourScale::viridis ? std::span<const QRgb>(viridis) : std::span<const QRgb>(shadow);
  const double along = (place > 0 ? std::min(place, 1.0) : 0.0) * static_cast<double>(stops.size() - 1);
  const std::size_t below = std::min(static_cast<std::size_t>(along), stops.size() - 2);
  const auto mix = [&](int (*channel)(QRgb)) {
    return qRound(
        std::lerp(channel(stops[below]), channel(stops[below + 1]), along - static_cast<double>(below)));
  };
  return qRgb(mix(qRed), mix(qGreen), mix(qBlue));
}

ColourBar make_colour_bar(ColourScale scale, const Axis& axis) {
  QImage image(1, 256, QImage::Format_RGB32);
  for (int row = 0; row < image.height(); ++row) image.setPixel(0, row, colour_at(scale, 1 - row / 255.0));
  return {axis, image};
}

}  // namespace mixtube::ui
