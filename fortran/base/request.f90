!> What a caller asks of the evaluation layer, and where its numbers lie.
module minorloop_base_request
   use, intrinsic :: iso_c_binding, only: c_ptr, c_null_ptr, c_funptr, c_null_funptr, c_f_pointer, c_loc
   use minorloop_base_kinds, only: dp, i4, i8
   use minorloop_base_labels, only: max_chord_rank, max_part_lines, max_scalar_lines
   use minorloop_base_quadruple, only: quadruple_point
   implicit none(type, external)
   private
   public :: scalar_degree, scalar_level, has_raised_lines, set_small_masses, small_masses_of, derivative_request

   !> Which formulas and arithmetic a point may use.
   integer, parameter, public :: method_automatic = 0, method_double = 1, method_passarino_veltman = 2
   !> Which vector code runs. AVX2 and AVX-512 give the same bits.
   integer, parameter, public :: instructions_automatic = 0, instructions_portable = 1, &
                                 instructions_avx2 = 2, instructions_avx512 = 3

   !> What is computed. The shape of a batch's `values` is given beside each.
   integer, parameter, public :: quantity_coefficients = 0 !< (3, label, point)
   integer, parameter, public :: quantity_tensor = 1 !< (3, Cartesian component, point)
   integer, parameter, public :: quantity_contraction = 2 !< (3, 1, point), with `rank` vectors
   integer, parameter, public :: quantity_chord_contraction = 3 !< (3, 1, point), with `rank` chords
   integer, parameter, public :: quantity_scalar = 4 !< (3, 1, point)
   integer, parameter, public :: quantity_minor = 5 !< (1, 1, point)

   !> `factor` times the scalar integral with these powers of its propagators, in `dimension` - 2 eps dimensions.
   !> Coefficients take the powers too.
   type, public :: scalar_type
      integer :: powers(max_scalar_lines) = 1, dimension = 4
      real(dp) :: factor = 1
   end type scalar_type

   !> A signed minor; 0 is the border and j the j-th line. With one chord a, it is the sum over the chords i of
   !> (k_a.k_i) times the minor that also lacks the column i + 1. With a second chord b, the sum over j of
   !> (k_b.k_j) takes away the row j + 1 too. Rows and columns end up equal in number, and the summed ones come last.
   type, public :: minor_type
      integer :: row_count = 0, column_count = 0
      integer :: rows(max_part_lines + 1) = 0, columns(max_part_lines + 1) = 0
   end type minor_type

   !> The interfaces have checked every field before the evaluation layer sees it.
   type, public :: request_type
      integer :: quantity = quantity_coefficients
      integer :: lines = 1, rank = 0
      integer :: chords(max_chord_rank) = 0 !< `rank` indices, of a chord contraction or a sum over minors
      integer :: extra_power = 0 !< of the extra-dimensional part of q**2, in a tensor or a contraction
      type(scalar_type) :: scalar = scalar_type()
      type(minor_type) :: minor = minor_type()
      real(dp) :: tolerance = 1.0e-8_dp
      integer :: threads = 0 !< 0 uses every core
      integer :: method = method_automatic
      integer :: instructions = instructions_automatic
      !> Another library's scalar integrals; see scalar/provider.fypp.
      type(c_funptr) :: provider = c_null_funptr
      type(c_ptr) :: provider_context = c_null_ptr
      !> A mass or invariant that equals one of these is infinitesimal. Pure code could not copy a pointer.
      type(c_ptr) :: small_masses = c_null_ptr
      integer :: small_mass_count = 0
   end type request_type

   !> The caller's arrays; the last axis counts points. An input whose last axis has length 1
   !> serves every point. `uv`, `error`, `size` and `bits` may be left unassociated.
   type, public :: batch_type
      integer(i8) :: points = 0
      real(dp), pointer, contiguous :: invariants(:, :) => null()
      complex(dp), pointer, contiguous :: masses(:, :) => null()
      real(dp), pointer, contiguous :: mu2(:) => null()
      real(dp), pointer, contiguous :: chords(:, :, :) => null() !< (0:3, chord, point), with upper indices
      complex(dp), pointer, contiguous :: vectors(:, :, :) => null() !< (0:3, vector, point), with upper indices
      complex(dp), pointer, contiguous :: values(:, :, :) => null() !< (1:3 for eps^0 .. eps^-2, label, point)
      complex(dp), pointer, contiguous :: uv(:, :) => null() !< (label, point)
      real(dp), pointer, contiguous :: error(:, :) => null() !< (1:rank + 1, point), or (1, point) for one value
      !> As `error`: the largest modulus of a finite part or a pole, among those with the fewest metric factors.
      real(dp), pointer, contiguous :: size(:, :) => null()
      integer(i4), pointer, contiguous :: status(:) => null()
      integer(i4), pointer, contiguous :: bits(:) => null() !< of the widest arithmetic that the point took

      !> An amplitude forms its invariants and chords from momenta that agree. These are what a double leaves of them.
      real(dp), pointer, contiguous :: invariant_tails(:, :) => null(), chord_tails(:, :, :) => null()
      !> With these a tensor is not stored but summed over its components, for each of size(values, 2) sums. `error`
      !> then has two absolute errors for each: what wider arithmetic can remove, and what it cannot.
      complex(dp), pointer, contiguous :: numerators(:) => null()
      integer(i8) :: sum_stride = 0, point_stride = 0
      type(quadruple_point), pointer :: quadruple => null() !< for one point in that precision
   end type batch_type

   real(dp), target :: no_masses(1) = 0 ! a pointer needs a variable; nothing writes to it

contains

   !> Deriving by p**2 brings down the Feynman parameters x (1 - x). So the derivative of the coefficient with k metric
   !> factors and j chords is (j + 1)!/(-2)**k times the scalar with the powers 2 and j + 2 in 2 (j + k + 3) dimensions.
   pure type(request_type) function derivative_request(k, j) result(request)
      integer, intent(in) :: k, j
      integer :: i

      request = request_type(quantity=quantity_scalar, lines=2)
      request%scalar%powers(:2) = [2, j + 2]
      request%scalar%dimension = 2*(j + k + 3)
      request%scalar%factor = 1/(-2.0_dp)**k
      do i = 2, j + 1
         request%scalar%factor = request%scalar%factor*i
      end do
   end function derivative_request

   subroutine set_small_masses(request, masses)
      type(request_type), intent(inout) :: request
      real(dp), intent(in), target, contiguous :: masses(:) !< they must outlive the request

      request%small_mass_count = size(masses)
      if (size(masses) > 0) request%small_masses = c_loc(masses)
   end subroutine set_small_masses

   function small_masses_of(request) result(masses)
      type(request_type), intent(in) :: request
      real(dp), pointer, contiguous :: masses(:)

      masses => no_masses(:0)
      if (request%small_mass_count > 0) call c_f_pointer(request%small_masses, masses, [request%small_mass_count])
   end function small_masses_of

   pure logical function has_raised_lines(request)
      type(request_type), intent(in) :: request

      has_raised_lines = any(request%scalar%powers > 1)
   end function has_raised_lines

   !> A scalar with raised propagators is a moment with so many powers of the Feynman parameters.
   pure integer function scalar_degree(request)
      type(request_type), intent(in) :: request

      scalar_degree = sum(request%scalar%powers) - max_scalar_lines
   end function scalar_degree

   !> Its level is the sum of its powers less half its dimension.
   pure integer function scalar_level(request)
      type(request_type), intent(in) :: request

      scalar_level = request%lines + scalar_degree(request) - request%scalar%dimension/2
   end function scalar_level
end module minorloop_base_request
