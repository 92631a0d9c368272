!> The settings of one call from Fortran.
module minorloop_interface_options
   use, intrinsic :: iso_c_binding, only: c_int, c_null_ptr, c_ptr
   use minorloop_base_kinds, only: dp
   use minorloop_base_request, only: instructions_automatic, method_automatic
   implicit none(type, external)
   private
   public :: minorloop_provider

   abstract interface
      !> A source of scalar bubbles, triangles and boxes. It sets `values` and returns 0, or else declines.
      integer(c_int) function minorloop_provider(context, lines, invariants, masses, mu2, values) bind(c)
         import :: c_int, c_ptr, dp
         implicit none(type, external)
         type(c_ptr), value :: context
         integer(c_int), value :: lines
         real(dp), intent(in) :: invariants(*)
         complex(dp), intent(in) :: masses(*)
         real(dp), value :: mu2
         complex(dp), intent(inout) :: values(0:2)
      end function minorloop_provider
   end interface

   !> Name the components, as in `minorloop_options(tolerance=1.0d-12)`: later versions add more.
   type, public :: minorloop_options
      real(dp) :: tolerance = 1.0e-8_dp
      integer :: threads = 0 !< 0 follows OMP_NUM_THREADS, or uses every core
      integer :: method = method_automatic
      integer :: instructions = instructions_automatic
      procedure(minorloop_provider), pointer, nopass :: provider => null() !< null for our own scalar integrals
      type(c_ptr) :: provider_context = c_null_ptr
   end type minorloop_options
end module minorloop_interface_options
