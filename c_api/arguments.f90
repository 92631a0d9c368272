!> Reads the lists, strings and counts that a C program passes, without trusting them.
module minorloop_c_api_arguments
   use, intrinsic :: iso_c_binding, only: c_associated, c_char, c_double, c_f_pointer, c_int, c_int64_t, c_loc, &
                                          c_null_char, c_ptr
   use minorloop_base_labels, only: max_rank
   use minorloop_base_status, only: status_bad_points, status_bad_shared, status_ok
   implicit none(type, external)
   private
   public :: list_at, powers_at, label_at_address, counts_refusal, columns, usable

   !> `enum minorloop_shared` of minorloop.h.
   integer(c_int), parameter, public :: shared_invariants = 1, shared_masses = 2, shared_mu2 = 4, shared_chords = 8, &
                                        shared_vectors = 16, shared_momenta = 32, shared_legs = 64, &
                                        shared_numerators = 128
   !> Beyond any address space, yet small enough that no size in bytes overflows.
   integer(c_int64_t), parameter :: max_points = 2_c_int64_t**48

   ! A pointer needs variables; nothing writes to them.
   integer(c_int), target :: refused(1) = -1, ones(max_rank) = 1
   complex(c_double), target :: nothing(1) = 0

contains

   !> For an impossible count or a null pointer, a list that every check refuses.
   function list_at(address, count) result(list)
      type(c_ptr), intent(in) :: address
      integer(c_int), intent(in) :: count
      integer(c_int), pointer :: list(:)

      list => refused
      if (count == 0) list => refused(:0)
      if (count > 0 .and. count <= size(ones) .and. c_associated(address)) call c_f_pointer(address, list, [count])
   end function list_at

   !> A null pointer stands for plain propagators.
   function powers_at(address, lines) result(powers)
      type(c_ptr), intent(in) :: address
      integer(c_int), intent(in) :: lines
      integer(c_int), pointer :: powers(:)

      powers => ones(:max(0, min(lines, size(ones))))
      if (c_associated(address)) powers => list_at(address, lines)
   end function powers_at

   !> Blank, which no label is, for a null pointer or a string with a blank.
   function label_at_address(address) result(text)
      type(c_ptr), intent(in) :: address
      character(len=max_rank + 1) :: text ! one more than any label, so that a longer string is refused
      character(kind=c_char, len=1), pointer :: letters(:)
      integer :: at

      text = ""
      if (.not. c_associated(address)) return
      call c_f_pointer(address, letters, [len(text)])
      do at = 1, len(text)
         if (letters(at) == " ") text = "" ! Fortran would take it for padding
         if (letters(at) == c_null_char .or. letters(at) == " ") return
         text(at:at) = letters(at)
      end do
   end function label_at_address

   !> `inputs` is the sum of the flags of the function's inputs.
   pure integer function counts_refusal(points, shared, inputs) result(status)
      integer(c_int64_t), intent(in) :: points
      integer(c_int), intent(in) :: shared, inputs

      status = status_ok
      if (iand(shared, not(inputs)) /= 0) status = status_bad_shared
      if (points < 0 .or. points > max_points) status = status_bad_points
   end function counts_refusal

   !> How many points the input with this flag holds.
   pure integer(c_int64_t) function columns(points, shared, flag)
      integer(c_int64_t), intent(in) :: points
      integer(c_int), intent(in) :: shared, flag

      columns = merge(1_c_int64_t, points, iand(shared, flag) /= 0)
   end function columns

   !> An array of no elements may be null, as malloc(0) and an empty std::vector give. Fortran needs an address.
   type(c_ptr) function usable(address, elements)
      type(c_ptr), intent(in) :: address
      integer, intent(in) :: elements

      usable = address
      if (elements == 0) usable = c_loc(nothing)
   end function usable
end module minorloop_c_api_arguments
