#include "core/methods/wg/weak_galerkin.hpp"

#include "core/hybrid/local/diffusion.hpp"
#include "core/hybrid/local/shape_method.hpp"
#include "core/linear/dense.hpp"
#include "core/methods/wg/gradient_degree.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

class WeakGalerkinShape : public ShapeMethod {
 public:
  WeakGalerkinShape(const RoundCell& cell, ChosenGradient chosen, const Scheme& scheme,
                    bool variable)
      : cell_(cell), r_(chosen.r), gradient_(std::move(chosen.gradient)), scheme_(scheme) {
    if (variable) sampled_ = SampledComponents(cell, gradient_.basis, gradient_.components, r_);
  }

  [[nodiscard]] LocalForm constant(const Tensor& a) const override {
    const int count = polynomial_count(r_, cell_.dimension());
    return form(weighted_components(cell_, a, gradient_.components, count), a);
  }

  [[nodiscard]] LocalForm variable(const Field& a, Point corner, double scale) const override {
    const auto [weighted, mean_a] = sampled_.weighted(cell_, a, corner, scale);
    return form(weighted, mean_a);
  }

  [[nodiscard]] Shape release() override {
    gradient_.basis.truncate(scheme_.k);
    return {cell_, r_, std::move(gradient_.basis), std::move(gradient_.derivatives)};
  }

 private:
  /// @param weighted the matrix H with H' H = (a grad_w v, grad_w w)
  [[nodiscard]] LocalForm form(const MatrixXd& weighted, const Tensor& mean_a) const {
    LocalForm result{inner_products(weighted, weighted)};
    if (!is_penalised(cell_, scheme_)) return result;
    result.unpenalised = result.stiffness;
    result.stiffness += jump_form(gradient_, penalty_weights(cell_, gradient_, scheme_, [&](int f) {
                                    return cell_.normal_diffusion(f, mean_a) / cell_.diameter();
                                  }));
    return result;
  }

  const RoundCell& cell_;
  int r_;
  WeakGradient gradient_;
  Scheme scheme_;
  SampledComponents sampled_;
};

}  // namespace

LocalMethod weak_galerkin(const Scheme& scheme) {
  return {scheme.k, scheme.q, scheme.k,
          [scheme](const UsedShape& shape, const std::string& mesh_name, bool variable) {
            return std::make_unique<WeakGalerkinShape>(
                shape.cell, choose_gradient(shape, scheme, mesh_name), scheme, variable);
          }};
}

}  // namespace polyrate
