// The solve for a block of points, in rounds. Some points take one attempt and some five, so after
// each round those still unsolved are packed together, and no lane waits for its neighbours.
// Included once for each instruction set, after lanes-inl.hpp and physics-inl.hpp.

class Block {
 public:
  static constexpr std::size_t capacity = 192;  // so that a block fits the fastest cache
  static_assert(capacity % width == 0);

  /// Sets the points from `first` on, which is a multiple of `width`.
  SLABFLUX_INLINE void pose(std::size_t first, const Partition& p, Masses m) {
    put(p, m, {first_guess(p, m)}, numbered(first),
        [&](Real v, Values& field) HWY_ATTR { store(v, &field[first]); });
    store(m.h2o, &h2o_[first]);
    store(m.co2, &co2_[first]);
  }

  /// Solves the first `count` points, and the rest of their last vector.
  void solve(std::size_t count) {
    count = (count + width - 1) / width * width;
    for (int round = 0; count > 0 && round < most_attempts; ++round) {
      std::size_t kept = 0;
      for (std::size_t first = 0; first < count; first += width) {
        kept += advance(first, std::min(width, count - first), kept);
      }
      count = kept;
    }
  }

  [[nodiscard]] SLABFLUX_INLINE Contents result(std::size_t first) const {
    const Tie t{load(&x_[first]), load(&y_[first]), load(&s_h_[first]), load(&s_c_[first]), 0, 0};
    return contents(split({t, t.x < 0.0}, {load(&h2o_[first]), load(&co2_[first])}));
  }

 private:
  using Values = std::array<double, capacity>;

  template <class Store>
  SLABFLUX_INLINE void put(const Partition& p, Masses m, const Search& s, Real index, Store save) {
    save(p.k_h, unsolved_.k_h);
    save(p.k_c, unsolved_.k_c);
    save(p.w_h, unsolved_.w_h);
    save(p.w_c, unsolved_.w_c);
    save(m.h2o, unsolved_.h2o);
    save(m.co2, unsolved_.co2);
    save(s.u, unsolved_.u);
    save(s.low, unsolved_.low);
    save(s.high, unsolved_.high);
    save(index, unsolved_.index);
  }

  /// Makes an attempt at `count` points from `first` on. Moves the unsolved ones up to `to`, and
  /// returns their number.
  SLABFLUX_INLINE std::size_t advance(std::size_t first, std::size_t count, std::size_t to) {
    const auto& in = unsolved_;
    const Partition p{load(&in.k_h[first]),
                      load(&in.k_c[first]),
                      load(&in.w_h[first]),
                      load(&in.w_c[first]),
                      0,
                      0};
    const Masses m{load(&in.h2o[first]), load(&in.co2[first])};
    const Attempt latest =
        attempt<false>(p, m, {load(&in.u[first]), load(&in.low[first]), load(&in.high[first])});

    std::array<double, width> x;
    std::array<double, width> y;
    std::array<double, width> s_h;
    std::array<double, width> s_c;
    store(select(latest.root.dry, -1.0, latest.root.tie.x), x.data());
    store(latest.root.tie.y, y.data());
    store(latest.root.tie.s_h, s_h.data());
    store(latest.root.tie.s_c, s_c.data());
    for (std::size_t lane = 0; lane < count; ++lane) {
      const auto index = static_cast<int>(in.index[first + lane]);
      x_[index] = x[lane];
      y_[index] = y[lane];
      s_h_[index] = s_h[lane];
      s_c_[index] = s_c[lane];
    }

    const Mask keep = (!latest.done) & (numbered(0) < static_cast<double>(count));
    const Packer packer(keep);
    put(p, m, latest.next, load(&in.index[first]),
        [&](Real v, Values& field) HWY_ATTR { packer.store(v, &field[to]); });
    return count_true(keep);
  }

  struct {
    Values k_h, k_c, w_h, w_c, h2o, co2, u, low, high, index;
  } unsolved_;
  // These are in the points' own order. A dry point has a negative x.
  Values h2o_, co2_, x_, y_, s_h_, s_c_;
};
