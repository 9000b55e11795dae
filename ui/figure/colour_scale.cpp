#include "ui/figure/colour_scale.h"

#include <array>
#include <span>

namespace mixtube::ui {

QRgb colour_at(ColourScale scale, double place) {
  static constexpr std::array<QRgb, 9> viridis{0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c,
                                               0x28ae80, 0x5ec962, 0xaddc30, 0xfde725};
  static constexpr std::array<QRgb, 5> shadow{0xffffff, 0xb9b9b9, 0x777777, 0x3b3b3b, 0x000000};  // L* by 25
  static constexpr std::array<QRgb, 9> signs{0x124b9d, 0x5f71b4, 0x939bca, 0xc5c8e0, 0xf6f6f6,
                                             0xe3c2bc, 0xcb8f86, 0xb05d52, 0x902723};
  const auto stops =
      std::array<std::span<const QRgb>, 3>{viridis, shadow, signs}[static_cast<std::size_t>(scale)];
  const double along = (place > 0 ? std::min(place, 1.0) : 0.0) * static_cast<double>(stops.size() - 1);
  const std::size_t below = std::min(static_cast<std::size_t>(along), stops.size() - 2);
  const auto mix = [&](int (*channel)(QRgb)) {
    return qRound(
        std::lerp(channel(stops[below]), channel(stops[below + 1]), along - static_cast<double>(below)));
  };
  return qRgb(mix(qRed), mix(qGreen), mix(qBlue));
}

QImage colour_picture(std::span<const double> values, int width, ColourScale scale, const Axis& axis,
                      double factor) {
  constexpr int shades = 512;
  std::array<QRgb, shades + 1> table{};
  for (int shade = 0; shade <= shades; ++shade) {
    table[shade] = colour_at(scale, static_cast<double>(shade) / shades);
  }
  const auto scaled = [&](double value) {
    return axis.logarithmic ? std::log(static_cast<float>(std::max(value, 0.0))) : value;
  };
  const double low = scaled(axis.range.low);
  const double per_unit = shades / (scaled(axis.range.high) - low);

  QImage image(width, static_cast<int>(values.size()) / width, QImage::Format_RGB32);
  for (int row = 0; row < image.height(); ++row) {
    auto* pixels = reinterpret_cast<QRgb*>(image.scanLine(image.height() - 1 - row));
    std::ranges::transform(
        values.subspan(static_cast<std::size_t>(row) * width, width), pixels, [&](double value) {
          const double shade = (scaled(factor * value) - low) * per_unit + 0.5;
          return std::isnan(value)
                     ? solid_colour
                     : table[shade > 0 ? static_cast<std::size_t>(std::min<double>(shade, shades)) : 0];
        });
  }
  return image;
}

ColourBar make_colour_bar(ColourScale scale, const Axis& axis) {
  QImage image(1, 256, QImage::Format_RGB32);
  for (int row = 0; row < image.height(); ++row) image.setPixel(0, row, colour_at(scale, 1 - row / 255.0));
  return {axis, image};
}

}  // namespace mixtube::ui
