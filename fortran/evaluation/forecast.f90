!> Guesses which loops would miss their tolerance in double precision, so that they need not try it.
!> A wrong guess costs time and no accuracy, since every attempt checks its own error.
module minorloop_evaluation_forecast
   use, intrinsic :: iso_c_binding, only: c_associated
   use minorloop_base_kinds, only: dp
   use minorloop_base_labels, only: first_line, second_line
   use minorloop_base_request, only: request_type, method_automatic, quantity_minor, quantity_scalar
   implicit none(type, external)
   private
   public :: bearable_growth, exceeds_growth, outgrows_doubles

contains

   !> The recurrences of a box magnify errors by about g = 1 + max |z/B| a step. Over physical points, the error of a
   !> pentagon follows 3e-16 (13 g)**(0.62 rank) to within two digits. This is the g at which an attempt in doubles
   !> is more likely to waste time than to save it, or 0 for a request that always makes that attempt.
   pure real(dp) function bearable_growth(request) result(growth)
      type(request_type), intent(in) :: request

      growth = 0
      if (request%lines /= 5 .or. request%rank < 2 .or. request%method /= method_automatic) return
      if (any(request%quantity == [quantity_minor, quantity_scalar]) .or. c_associated(request%provider)) return
      growth = (1.0e16_dp*request%tolerance)**(1/(0.62_dp*request%rank))/13
   end function bearable_growth

   !> Seven and eight lines lose digits with each rank of their pentagons, and the more with masses and with widths.
   !> The fit is to the error that a third of physical points exceed, from where on the attempt does not pay.
   pure logical function outgrows_doubles(request, masses) result(outgrows)
      type(request_type), intent(in) :: request
      complex(dp), intent(in) :: masses(:)
      real(dp) :: per_rank

      outgrows = request%method == method_automatic .and. request%extra_power == 0 &
                 .and. .not. c_associated(request%provider)
      if (.not. outgrows) return
      per_rank = merge(2000, merge(600, 200, any(masses /= 0)), any(masses%im /= 0))
      outgrows = 1.0e-16_dp*20**(request%lines - 7)*per_rank**max(request%rank - (request%lines - 5), 2) &
                 > request%tolerance
   end function outgrows_doubles

   pure logical function exceeds_growth(invariants, masses, bearable) result(exceeds)
      real(dp), intent(in) :: invariants(10), bearable
      complex(dp), intent(in) :: masses(0:4)
      real(dp) :: s(0:4, 0:4), growth
      integer :: at, k

      growth = bearable/handicap(invariants, abs(masses%re))
      exceeds = growth < 2
      if (exceeds) return
      do at = 1, 10
         s(first_line(at, 5), second_line(at, 5)) = invariants(at)
         s(second_line(at, 5), first_line(at, 5)) = invariants(at)
      end do
      do k = 0, 4
         exceeds = box_exceeds(k, mod(k + 1, 5), mod(k + 2, 5), mod(k + 3, 5))
         if (exceeds) return
      end do
   contains
      !> z = -adj(G) f, as in kinematics/minors.fypp, from rounded products and without the widths.
      pure logical function box_exceeds(base, a, b, c)
         integer, intent(in) :: base, a, b, c
         real(dp) :: g(3, 3), adjugate(3, 3), z(3), gram

         g(:, 1) = s(base, a) + [s(base, a), s(base, b) - s(a, b), s(base, c) - s(a, c)]
         g(:, 2) = [g(2, 1), 2*s(base, b), s(base, b) + s(base, c) - s(b, c)]
         g(:, 3) = [g(3, 1), g(3, 2), 2*s(base, c)]
         adjugate(:, 1) = cross(g(:, 2), g(:, 3))
         adjugate(:, 2) = cross(g(:, 3), g(:, 1))
         adjugate(:, 3) = cross(g(:, 1), g(:, 2))
         gram = sum(g(:, 1)*adjugate(:, 1))
         z = adjugate(:, 1)*slope(base, a) + adjugate(:, 2)*slope(base, b) + adjugate(:, 3)*slope(base, c)
         ! A Gram determinant of exactly zero has a stable route of its own.
         box_exceeds = gram /= 0 .and. max(maxval(abs(z)), abs(gram + sum(z))) > (growth - 1)*abs(gram)
      end function box_exceeds

      pure real(dp) function slope(base, line)
         integer, intent(in) :: base, line

         slope = masses(line)%re - masses(base)%re - s(base, line)
      end function slope
   end function exceeds_growth

   !> The scalar integrals lose digits of their own where a mass is far below the scale, or far above a leg beside it.
   !> This is the growth that does as much harm, as fitted to physical points.
   pure real(dp) function handicap(invariants, masses)
      real(dp), intent(in) :: invariants(10), masses(0:4)
      real(dp) :: light, heavy, lesser
      integer :: at

      handicap = 1
      if (all(masses == 0)) return
      light = max(maxval(abs(invariants)), maxval(masses))/minval(masses, mask=masses > 0)
      heavy = 0
      do at = 1, 10
         lesser = min(masses(first_line(at, 5)), masses(second_line(at, 5)))
         if (invariants(at) /= 0 .and. lesser > heavy*abs(invariants(at))) heavy = lesser/abs(invariants(at))
      end do
      handicap = sqrt(sqrt((1 + light/300)*(1 + heavy)**3))
   end function handicap

   pure function cross(u, v)
      real(dp), intent(in) :: u(3), v(3)
      real(dp) :: cross(3)

      cross = [u(2)*v(3) - u(3)*v(2), u(3)*v(1) - u(1)*v(3), u(1)*v(2) - u(2)*v(1)]
   end function cross
end module minorloop_evaluation_forecast
