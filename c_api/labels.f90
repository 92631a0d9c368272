!> The labels for C: strings end in a zero, and positions count from 0.
module minorloop_c_api_labels
   use, intrinsic :: iso_c_binding, only: c_associated, c_char, c_f_pointer, c_int, c_null_char, c_ptr
   use minorloop_base_labels, only: max_rank
   use minorloop_base_status, only: status_bad_label, status_ok
   use minorloop_c_api_arguments, only: label_at_address
   use minorloop_interface_labels, only: label_at, label_count => minorloop_label_count, &
                                         label_index => minorloop_label_index
   use minorloop_interface_requests, only: coefficients_refusal
   implicit none(type, external)
   private
   public :: c_label_count, c_label_index, c_label

contains

   integer(c_int) function c_label_count(lines, rank) bind(c, name="minorloop_label_count")
      integer(c_int), value, intent(in) :: lines, rank

      c_label_count = label_count(lines, rank)
   end function c_label_count

   integer(c_int) function c_label_index(lines, label) result(position) bind(c, name="minorloop_label_index")
      integer(c_int), value, intent(in) :: lines
      type(c_ptr), value, intent(in) :: label

      position = label_index(lines, label_at_address(label))
      if (position > 0) position = position - 1
   end function c_label_index

   integer(c_int) function c_label(lines, position, label) result(status) bind(c, name="minorloop_label")
      integer(c_int), value, intent(in) :: lines, position
      type(c_ptr), value, intent(in) :: label
      character(kind=c_char, len=1), pointer :: letters(:)
      character(len=max_rank) :: text
      integer :: at

      status = coefficients_refusal(lines, 0)
      if (status /= status_ok) return
      text = label_at(lines, min(position, huge(position) - 1) + 1)
      if (text == "" .or. .not. c_associated(label)) then
         status = status_bad_label
         return
      end if
      call c_f_pointer(label, letters, [len_trim(text) + 1])
      do at = 1, len_trim(text)
         letters(at) = text(at:at)
      end do
      letters(size(letters)) = c_null_char
   end function c_label
end module minorloop_c_api_labels
