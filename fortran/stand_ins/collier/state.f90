!> Those of COLLIER's settings that are more than a stored number, and its flags.
module minorloop_stand_ins_collier_state
   use, intrinsic :: iso_c_binding, only: c_associated, c_f_pointer, c_int, c_ptr
   use minorloop_base_kinds, only: dp, i8
   use minorloop_stand_ins_settings, only: collier_delta_uv, collier_folder, collier_initialized, &
                                           collier_small_mass_list, collier_small_masses, default_numbers
   use minorloop_stand_ins_threads, only: collier_accuracy_flag, collier_error_flag, hold_traps, load_list, &
                                          longest_list, number, restore_traps, store_list, store_numbers, this_thread, &
                                          thread_type
   implicit none(type, external)
   private
   public :: restore_defaults, set_scale, set_folder, get_folder, add_small_masses, list_small_masses, &
             found_small_masses, flag, clear_flag

   integer, parameter, public :: most_small_masses = longest_list/2
   integer, parameter :: longest_folder = 8*longest_list

contains

   subroutine restore_defaults(folder)
      character(len=*), intent(in), optional :: folder

      call store_numbers(collier_delta_uv, collier_initialized - collier_delta_uv, default_numbers(collier_delta_uv:))
      call store_numbers(collier_initialized, 1, [1.0_dp])
      call set_folder("output_cll")
      if (present(folder)) call set_folder(folder)
      call clear_flag(collier_accuracy_flag)
      call clear_flag(collier_error_flag)
   end subroutine restore_defaults

   !> Stores a squared scale and its logarithm. A bad one is kept too: its logarithm is not finite, and the integrals
   !> refuse it, where an older scale would give wrong numbers.
   subroutine set_scale(setting, mu2)
      integer(c_int), intent(in) :: setting
      real(dp), intent(in) :: mu2
      type(thread_type), pointer :: thread

      thread => this_thread(0_i8)
      call hold_traps(thread)
      call store_numbers(setting, 2, [mu2, log(mu2)])
      call restore_traps(thread)
   end subroutine set_scale

   subroutine set_folder(folder)
      character(len=*), intent(in) :: folder
      character(len=longest_folder) :: padded

      padded = folder
      call store_list(collier_folder, transfer(padded, 0.0_dp, longest_list), longest_list)
   end subroutine set_folder

   subroutine get_folder(folder)
      character(len=*), intent(out) :: folder
      character(len=longest_folder), pointer :: stored
      type(c_ptr) :: address

      folder = ""
      address = load_list(collier_folder)
      if (.not. c_associated(address)) return
      call c_f_pointer(address, stored)
      folder = stored
   end subroutine get_folder

   !> As in COLLIER, zero and a mass that is there already are left out. Those beyond our room are only counted.
   subroutine add_small_masses(masses)
      complex(dp), intent(in) :: masses(:)
      complex(dp) :: list(most_small_masses)
      integer :: count, at

      count = nint(number(collier_small_masses))
      list = stored_small_masses()
      do at = 1, size(masses)
         if (masses(at) == 0 .or. any(list(:min(count, size(list))) == masses(at))) cycle
         count = count + 1
         if (count <= size(list)) list(count) = masses(at)
      end do
      call store_list(collier_small_mass_list, transfer(list, 0.0_dp, longest_list), longest_list)
      call store_numbers(collier_small_masses, 1, [real(count, dp)])
   end subroutine add_small_masses

   subroutine list_small_masses(masses)
      complex(dp), intent(out) :: masses(*)
      complex(dp) :: list(most_small_masses)
      integer :: count

      count = nint(number(collier_small_masses))
      list = stored_small_masses()
      masses(:count) = 0
      masses(:min(count, size(list))) = list(:min(count, size(list)))
   end subroutine list_small_masses

   !> The real ones of the registered masses. They are not found if there was no room for all, or if one with a width
   !> is among the `masses`.
   logical function found_small_masses(registered, masses, small_masses, count) result(found)
      integer, intent(in) :: registered
      complex(dp), intent(in) :: masses(:)
      real(dp), intent(out) :: small_masses(most_small_masses)
      integer, intent(out) :: count
      complex(dp) :: list(most_small_masses)
      integer :: at

      list = stored_small_masses()
      found = registered <= size(list)
      count = 0
      do at = 1, merge(registered, 0, found)
         if (list(at)%im == 0) then
            count = count + 1
            small_masses(count) = list(at)%re
         else if (any(masses == list(at))) then
            found = .false.
         end if
      end do
   end function found_small_masses

   function stored_small_masses() result(list)
      complex(dp) :: list(most_small_masses)
      complex(dp), pointer :: stored(:)
      type(c_ptr) :: address

      list = 0
      address = load_list(collier_small_mass_list)
      if (.not. c_associated(address)) return
      call c_f_pointer(address, stored, [most_small_masses])
      list = stored
   end function stored_small_masses

   integer function flag(which)
      integer, intent(in) :: which
      type(thread_type), pointer :: thread

      thread => this_thread(0_i8)
      flag = thread%flags(which)
   end function flag

   subroutine clear_flag(which)
      integer, intent(in) :: which
      type(thread_type), pointer :: thread

      thread => this_thread(0_i8)
      thread%flags(which) = 0
   end subroutine clear_flag
end module minorloop_stand_ins_collier_state
