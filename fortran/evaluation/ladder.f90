!> The attempts that a point goes through, cheapest first, until its error estimate meets the tolerance.
module minorloop_evaluation_ladder
   use, intrinsic :: iso_c_binding, only: c_associated
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_request, only: request_type, method_double, method_passarino_veltman, quantity_coefficients, &
      quantity_scalar, quantity_minor, quantity_tensor, scalar_level, scalar_degree
   use minorloop_base_attempt, only: attempt_type, double_bits, wide_bits, triple_bits, quintuple_bits
   use minorloop_graph_demands, only: master_level
   implicit none(type, external)
   private
   public :: first_rung, first_wide_rung, last_rung, next_rung
   public :: attempt_at, shared_attempt, shared_scaling

   integer, parameter, public :: plain_rung = 1, expanding_rung = 2, rounding_rung = 3, wide_rung = 4
   integer, parameter, public :: first_multi_rung = 7
   integer, parameter, public :: rung_bits(9) = [double_bits, double_bits, wide_bits, wide_bits, triple_bits, &
                                                 quintuple_bits, 336, 560, 1316]
   !> Momenta below this share of nearly equal masses cost the recurrences more digits than wider arithmetic brings.
   real(dp), parameter :: negligible_momenta = 1.0e-3_dp

contains

   !> Minors have no formula in double precision.
   pure integer function first_rung(request)
      type(request_type), intent(in) :: request

      first_rung = merge(wide_rung, plain_rung, request%quantity == quantity_minor)
   end function first_rung

   pure logical function is_scalar_pentagon(request)
      type(request_type), intent(in) :: request

      is_scalar_pentagon = request%lines == 5 .and. request%rank == 0 .and. request%quantity /= quantity_scalar
   end function is_scalar_pentagon

   !> The first rung in double-double takes a short cut. Rounded moments serve a tensor that has several ranks to sum,
   !> and digits to spare. E0 tries the closed forms of its boxes alone.
   pure integer function first_wide_rung(request) result(rung)
      type(request_type), intent(in) :: request
      real(dp), parameter :: least_tolerance = 0.99e-10_dp

      rung = merge(rounding_rung, wide_rung, is_scalar_pentagon(request))
      if (request%quantity /= quantity_tensor .or. request%extra_power > 0) return
      if (request%lines >= 4 .and. request%rank >= 2 .and. request%tolerance > least_tolerance) rung = rounding_rung
   end function first_wide_rung

   pure integer function last_rung(request)
      type(request_type), intent(in) :: request

      select case (request%method)
      case (method_passarino_veltman)
         last_rung = plain_rung
      case (method_double)
         last_rung = expanding_rung
      case default
         last_rung = size(rung_bits)
      end select
      last_rung = max(last_rung, first_rung(request))
   end function last_rung

   !> For a box, double-double costs less than the expansions in double precision, whose quadrature still has its use
   !> where that fails. A pentagon magnifies the errors of its boxes beyond what those can mend.
   pure integer function next_rung(request, rung, error)
      type(request_type), intent(in) :: request
      integer, intent(in) :: rung
      real(dp), intent(in) :: error !< squared, of the attempt on this rung
      !> One more double gains 16 digits, but an error far above 1 is underestimated.
      real(dp), parameter :: hopeless = 1.0e14_dp**2

      next_rung = merge(wide_rung, rung + 1, rung == expanding_rung)
      if (rung == wide_rung .and. error > hopeless*request%tolerance**2) next_rung = wide_rung + 2
      if (request%lines == 3 .or. last_rung(request) < wide_rung) return
      if (rung == plain_rung) next_rung = first_wide_rung(request)
      if (rung == wide_rung .and. request%lines == 4) next_rung = expanding_rung
      if (rung == expanding_rung) next_rung = wide_rung + 1
   end function next_rung

   pure type(attempt_type) function attempt_at(request, rung) result(attempt)
      type(request_type), intent(in) :: request
      integer, intent(in) :: rung

      attempt%request = request
      attempt%rank = request%rank
      attempt%bits = rung_bits(rung)
      attempt%truncation = max(1.0e-7_dp*request%tolerance, 1.0e-19_dp)
      attempt%quadrature_error = request%tolerance/10
      attempt%expand_above = 0
      attempt%quadrature_below = 0
      attempt%closed_forms_only = any(rung == [plain_rung, rounding_rung]) &
                                  .and. request%method /= method_passarino_veltman &
                                  .and. .not. c_associated(request%provider) .and. request%quantity /= quantity_scalar
      ! Inputs beyond the range of the estimates in doubles start in multiple precision.
      attempt%lone_bubble = request%lines == 2 .and. any(rung == [plain_rung, first_multi_rung]) &
                            .and. any(request%quantity == [quantity_coefficients, quantity_scalar]) &
                            .and. request%method /= method_passarino_veltman .and. .not. c_associated(request%provider)
      select case (rung)
      case (plain_rung)
         ! A pentagon of heavy lines magnifies the errors of its boxes beyond what quadrature can meet.
         if (request%method /= method_passarino_veltman .and. request%rank > 1 .and. request%lines < 5) then
            attempt%quadrature_below = [0.02_dp, 0.1_dp, 0.5_dp]
         end if
      case (expanding_rung)
         attempt%expand_above = 2.5_dp
         attempt%quadrature_below = [0.2_dp, 0.5_dp, 1.0_dp]
      case (rounding_rung, wide_rung)
         attempt%rounds_moments = rung == rounding_rung .and. request%rank > 0
         attempt%expand_above = 1000
         attempt%truncation = 1.0e-28_dp
      case default
         attempt%expand_above = 2.0_dp**(rung_bits(rung)/12)
         attempt%truncation = 2.0_dp**(-min(rung_bits(rung), 1000))
         ! Quadrature gives double precision, which is enough only where nothing is built on it.
         if (any(request%lines == [3, 4])) attempt%quadrature_below(request%lines) = negligible_momenta
         attempt%quadrature_error = 0
      end select
      ! Quadrature is good to the tolerance only, and a sum over the moments may cancel.
      if (request%quantity /= quantity_coefficients) attempt%quadrature_below = 0
      if (request%quantity == quantity_scalar) call fit_to_scalar(attempt)
   end function attempt_at

   !> Loops share their sub-integrals in plain doubles, where all points take the same routes.
   pure type(attempt_type) function shared_attempt(request) result(attempt)
      type(request_type), intent(in) :: request

      attempt = attempt_at(request, plain_rung)
      attempt%quadrature_below = 0
      attempt%lone_bubble = .false.
   end function shared_attempt

   !> Shared moments need one unit, which must not depend on other loops or points. So it is the nearest of the powers
   !> 2**(16 + 32 k): in GeV**2, the same from 1 GeV to 65 TeV. This is its inverse, or 0 beyond 2**512 either way.
   pure real(dp) function shared_scaling(largest) result(scaling)
      real(dp), intent(in) :: largest !< of the inputs
      integer, parameter :: spacing = 32, widest = 512, bias = 1023
      integer :: power

      power = int(ibits(transfer(merge(largest, 1.0_dp, largest > 0), 0_i8), 52, 11)) - bias
      scaling = 0
      if (abs(power) <= widest) scaling = transfer(shiftl(int(bias - (power - modulo(power, spacing) + spacing/2), &
                                                              i8), 52), scaling)
   end function shared_scaling

   !> For raised propagators and higher dimensions.
   pure subroutine fit_to_scalar(attempt)
      type(attempt_type), intent(inout) :: attempt

      associate (lines => attempt%request%lines, level => scalar_level(attempt%request), &
                 degree => scalar_degree(attempt%request))
         ! An expansion starts as far below the master integral as it would for a tensor of this rank.
         attempt%rank = max(master_level(lines) - (level - degree), degree)
         ! The rule's error is known up to the level 2; beyond it is a last resort.
         if (lines > 1 .and. attempt%expand_above > 0 &
             .and. ((level <= 2 .and. lines > 2) .or. attempt%bits == maxval(rung_bits))) then
            attempt%quadrature_below(lines) = negligible_momenta
         end if
      end associate
      attempt%quadrature_error = 0
   end subroutine fit_to_scalar
end module minorloop_evaluation_ladder
