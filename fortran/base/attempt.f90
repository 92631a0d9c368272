!> One try at a block of points: what may be used, and what came of it.
module minorloop_base_attempt
   use, intrinsic :: iso_c_binding, only: c_ptr, c_funptr
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_request, only: request_type
   implicit none(type, external)
   private

   integer, parameter, public :: max_lanes = 16
   integer, parameter, public :: double_bits = 53, wide_bits = 106, triple_bits = 159, quintuple_bits = 265

   type, public :: provider_type
      type(c_funptr) :: function !< null for our own scalar integrals
      type(c_ptr) :: context
   end type provider_type

   type, public :: attempt_type
      type(request_type) :: request
      integer :: rank !< the request's, or one that is as deep as a scalar with raised powers
      !> What the inputs are multiplied by, a power of four; 0 brings each point's largest to about 1.
      real(dp) :: scaling = 0
      integer :: bits !< of the arithmetic
      !> A sub-integral is expanded in its Gram determinant where |C/(2 B)| exceeds this multiple of max |F|;
      !> 0 means never.
      real(dp) :: expand_above
      !> One whose momenta are below this share of its masses is integrated by quadrature, by its number of lines.
      real(dp) :: quadrature_below(2:4)
      real(dp) :: truncation, quadrature_error !< the relative errors at which expansions and quadratures stop
      logical :: closed_forms_only !< a scalar triangle or box then needs none of its pinches
      logical :: lone_bubble !< a bubble has a route of its own, to which no other integral can be joined
      logical :: may_decline = .false. !< if it would cost too much
      logical :: rounds_moments = .false. !< they come from double-double, and the rest runs in doubles
      !> The points are consecutive and unchecked. If one may be out of the ordinary, none is computed.
      logical :: uninspected = .false.
   end type attempt_type

   type, public :: outcome_type
      integer(i8) :: computed !< has a bit for each lane that did not drop out
      integer(i8) :: accurate !< and for each that needs no further attempt
      integer(i8) :: divergent !< and for each that sits on a threshold where the integral diverges
      real(dp) :: error(max_lanes) !< squared, of the worst rank
      real(dp) :: reducible(max_lanes) !< the same without the last rounding to double precision
      logical :: zero_cayley, out_of_memory
   end type outcome_type
end module minorloop_base_attempt
