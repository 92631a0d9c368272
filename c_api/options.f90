!> Reads the options that a C program passes.
module minorloop_c_api_options
   use, intrinsic :: iso_c_binding, only: c_associated, c_double, c_f_pointer, c_funptr, c_int, c_int64_t, c_ptr, &
                                          c_sizeof
   use minorloop_base_request, only: request_type
   use minorloop_base_status, only: status_bad_options, status_bad_small_masses
   use minorloop_interface_checks, only: options_refusal
   implicit none(type, external)
   private
   public :: read_options

   !> `minorloop_options` of minorloop.h. A field added after a release goes at the end, leaves no padding, and is
   !> read only if `size` reaches it.
   type, bind(c) :: c_options
      integer(c_int) :: size, threads, method, instructions
      real(c_double) :: tolerance
      type(c_funptr) :: provider
      type(c_ptr) :: provider_context
      type(c_ptr) :: small_masses
      integer(c_int64_t) :: small_mass_count
   end type c_options

contains

   !> Puts them in the request, or refuses them.
   subroutine read_options(options, request, status)
      type(c_ptr), intent(in) :: options
      type(request_type), intent(inout) :: request
      integer(c_int), intent(out) :: status
      type(c_options), pointer :: given

      if (c_associated(options)) then
         call c_f_pointer(options, given)
         if (all(given%size /= c_sizeof(given) - [0, int(c_sizeof(given%small_masses) + c_sizeof(0_c_int64_t))])) then
            status = status_bad_options
            return
         end if
         request%threads = given%threads
         request%method = given%method
         request%instructions = given%instructions
         request%tolerance = given%tolerance
         request%provider = given%provider
         request%provider_context = given%provider_context
         if (given%size == c_sizeof(given)) then
            status = status_bad_small_masses
            if (given%small_mass_count < 0 .or. given%small_mass_count > huge(status)) return
            if (given%small_mass_count > 0 .and. .not. c_associated(given%small_masses)) return
            request%small_masses = given%small_masses
            request%small_mass_count = int(given%small_mass_count)
         end if
      end if
      status = options_refusal(request)
   end subroutine read_options
end module minorloop_c_api_options
