!> Where F is nearly constant: the moments from Gauss' sums, in double precision. The caller passes the sums for real
!> masses in its own vector code. Complex arithmetic stays here, since with AVX-512 gfortran would fuse its products.
module minorloop_reduction_quadrature
   use minorloop_base_kinds, only: dp
   use minorloop_graph_monomials, only: first_monomial, up_to_degree, per_factorial, power, lowered, raised
   use minorloop_reduction_gauss_rules, only: form_type, max_degree, max_moments, damping
   use minorloop_reduction_gauss_sums_complex_shared, only: integrate_complex => integrate
   implicit none(type, external)
   private
   public :: centre_form, gauss_moments, gauss_scalars

   !> What all the moments of a level have in common.
   type :: level_type
      complex(dp) :: factor, constant
      real(dp) :: rounding, truncation
      integer :: level
   end type level_type

contains

   !> Completes a form that holds the masses in place of the shifts, and the invariants for i < j.
   pure subroutine centre_form(form)
      type(form_type), intent(inout) :: form
      complex(dp) :: per_centre
      integer :: j

      associate (re => real(form%shift(:form%lines - 1)), im => aimag(form%shift(:form%lines - 1)))
         form%centre = cmplx(minval(re) + maxval(re), minval(im) + maxval(im), dp)/2
      end associate
      form%is_real = all(aimag(form%shift(:form%lines - 1)) == 0)
      if (form%is_real) then
         form%size = abs(form%centre%re)
         form%log_centre = cmplx(log(form%size), merge(-acos(-1.0_dp), 0.0_dp, form%centre%re < 0), dp)
      else
         form%size = abs(form%centre)
         form%log_centre = cmplx(log(form%size), -abs(atan2(form%centre%im, form%centre%re)), dp)
      end if
      per_centre = 1/form%centre
      do j = 0, form%lines - 1
         form%shift(j) = (form%shift(j) - form%centre)*per_centre
         form%invariant(:j - 1, j) = form%invariant(:j - 1, j)*per_centre
         form%invariant(j:, j) = 0
      end do
   end subroutine centre_form

   !> M^level[p]/p! for all p up to `degree`, over the last `variables` lines, with the error of each degree.
   pure subroutine gauss_moments(integrate_real, form, variables, level, degree, finite, pole, error)
      procedure(integrate_complex) :: integrate_real
      type(form_type), intent(in) :: form
      integer, intent(in) :: variables, level, degree
      complex(dp), intent(out) :: finite(0:max_moments - 1), pole(0:max_moments - 1)
      real(dp), intent(out) :: error(0:max_degree)
      type(level_type) :: shared
      real(dp) :: truncation
      integer :: k

      if (form%is_real) call integrate_real(form, level, degree, 0, pole, finite)
      if (.not. form%is_real) call integrate_complex(form, level, degree, 0, pole, finite)
      shared = at_level(form, level)
      k = up_to_degree(degree, form%lines - 1) - 1
      call apply(shared, finite(:k), pole(:k))
      truncation = shared%truncation
      do k = 0, degree
         error(k) = (shared%rounding + truncation)*per_factorial(form%lines - 1 + k)
         truncation = truncation*form%rule%radius/damping(form%lines)
      end do
      if (variables < form%lines) return
      call add_first_variable(variables, degree, finite)
      if (level <= 0) call add_first_variable(variables, degree, pole)
      do k = 1, degree
         error(k) = error(k)*(1 + 2**(k - 1))
      end do
   end subroutine gauss_moments

   !> The scalars M^(level - i) for i from 0 to `more`, in one sweep. The level is not positive.
   pure subroutine gauss_scalars(integrate_real, form, level, more, finite, pole, error)
      procedure(integrate_complex) :: integrate_real
      type(form_type), intent(in) :: form
      integer, intent(in) :: level, more
      complex(dp), intent(out) :: finite(0:max_moments - 1), pole(0:max_moments - 1)
      real(dp), intent(out) :: error(0:more)
      type(level_type) :: shared
      integer :: i

      if (form%is_real) call integrate_real(form, level, 0, more, pole, finite)
      if (.not. form%is_real) call integrate_complex(form, level, 0, more, pole, finite)
      shared = at_level(form, level)
      do i = 0, more
         call apply(shared, finite(i:i), pole(i:i))
         error(i) = (shared%rounding + shared%truncation)*per_factorial(form%lines - 1)
         call lower(form, shared)
      end do
   end subroutine gauss_scalars

   pure type(level_type) function at_level(form, level) result(shared)
      type(form_type), intent(in) :: form
      integer, intent(in) :: level
      integer :: k

      shared = level_type(1, -form%log_centre, epsilon(1.0_dp), form%rule%error, 0)
      if (level <= 0) shared%rounding = shared%rounding*(1 + abs(form%log_centre%re) + abs(form%log_centre%im))
      do while (shared%level > level)
         call lower(form, shared)
      end do
      do k = 1, level
         shared%factor = shared%factor*max(k - 1, 1)/form%centre
         shared%rounding = shared%rounding*(k + 0.5_dp)/form%size
         shared%truncation = shared%truncation*k/form%size
         shared%level = k
      end do
   end function at_level

   !> Gamma(eps - l) F**(l - eps) = (-F)**l/l! (1/eps + H_l - log F)
   pure subroutine lower(form, shared)
      type(form_type), intent(in) :: form
      type(level_type), intent(inout) :: shared
      real(dp) :: per_level

      shared%level = shared%level - 1
      per_level = -1.0_dp/shared%level
      shared%factor = -shared%factor*form%centre*per_level
      shared%constant = shared%constant + per_level
      shared%rounding = shared%rounding*form%size*per_level*(1 + per_level/2)
      shared%truncation = shared%truncation*form%size*per_level*1.5_dp
   end subroutine lower

   !> From the moments of (1 + d)**(-level), in `pole`, and of that times log(1 + d), in `finite`.
   pure subroutine apply(shared, finite, pole)
      type(level_type), intent(in) :: shared
      complex(dp), intent(inout), contiguous :: finite(:), pole(:)

      pole = pole*shared%factor
      if (shared%level > 0) then
         finite = pole
         pole = 0
      else
         finite = pole*shared%constant - finite*shared%factor
      end if
   end subroutine apply

   !> Brings in the powers of the first line's parameter, through sum x = 1.
   pure subroutine add_first_variable(variables, degree, moments)
      integer, intent(in) :: variables, degree
      complex(dp), intent(inout) :: moments(0:max_moments - 1)
      integer :: d, at, first, parent, i, shift

      first = first_monomial(variables)
      ! The monomials without that parameter are the last of each degree.
      do d = degree, 1, -1
         shift = up_to_degree(d, variables) - up_to_degree(d, variables - 1)
         do at = up_to_degree(d, variables - 1) - 1, up_to_degree(d - 1, variables - 1), -1
            moments(at + shift) = moments(at)
         end do
      end do
      do d = 1, degree
         do at = up_to_degree(d, variables) - 1, up_to_degree(d - 1, variables), -1
            if (power(1, first + at) == 0) cycle
            parent = lowered(1, first + at)
            moments(at) = moments(parent)
            do i = 2, variables
               moments(at) = moments(at) - (power(i, first + parent) + 1)*moments(raised(i, first + parent))
            end do
            moments(at) = moments(at)/power(1, first + at)
         end do
      end do
   end subroutine add_first_variable
end module minorloop_reduction_quadrature
