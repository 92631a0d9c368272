!> Golem95's kinematics: S(i, j) = (r_i - r_j)^2 - m_i - m_j, set element by element and then prepared.
module minorloop_stand_ins_pjfry_golem_matrix
   use, intrinsic :: iso_c_binding, only: c_associated, c_f_pointer, c_int, c_ptr
   use minorloop_base_kinds, only: dp
   use minorloop_base_labels, only: invariant_count, invariant_lines
   use minorloop_base_status, only: status_bad_invariants, status_bad_lines
   use minorloop_stand_ins_status, only: refused, report
   use minorloop_stand_ins_settings, only: golem_draft_matrix, golem_prepared_matrix
   use minorloop_stand_ins_threads, only: load_list, store_list
   implicit none(type, external)
   private
   public :: start_matrix, set_element, get_element, prepare_matrix, prepared_matrix, inputs_of

   integer, parameter, public :: most_lines = 6

   type, public :: matrix_type
      integer :: lines = 0 !< 0 while there is no matrix
      real(dp) :: s(most_lines, most_lines) = 0
   end type matrix_type

   !> A setting is a list of numbers: the size, then the elements.
   integer, parameter :: stored_size = 1 + most_lines**2

contains

   subroutine start_matrix(lines)
      integer, intent(in) :: lines
      type(matrix_type) :: matrix

      call store(golem_prepared_matrix, matrix)
      if (lines >= 1 .and. lines <= most_lines) then
         matrix%lines = lines
      else
         call report(status_bad_lines)
      end if
      call store(golem_draft_matrix, matrix)
   end subroutine start_matrix

   subroutine set_element(i, j, element)
      integer, intent(in) :: i, j
      real(dp), intent(in) :: element
      type(matrix_type) :: matrix

      matrix = loaded(golem_draft_matrix)
      if (min(i, j) < 1 .or. max(i, j) > matrix%lines) then
         call report(status_bad_invariants)
         return
      end if
      matrix%s(i, j) = element
      matrix%s(j, i) = element
      call store(golem_draft_matrix, matrix)
   end subroutine set_element

   real(dp) function get_element(i, j) result(element)
      integer, intent(in) :: i, j
      type(matrix_type) :: matrix

      matrix = loaded(golem_draft_matrix)
      if (min(i, j) < 1 .or. max(i, j) > matrix%lines) then
         element = real(refused(status_bad_invariants), dp)
      else
         element = matrix%s(i, j)
      end if
   end function get_element

   subroutine prepare_matrix()
      call store(golem_prepared_matrix, loaded(golem_draft_matrix))
   end subroutine prepare_matrix

   type(matrix_type) function prepared_matrix()
      prepared_matrix = loaded(golem_prepared_matrix)
   end function prepared_matrix

   !> The invariants, then the masses, of the integral with the lines `kept`.
   pure subroutine inputs_of(matrix, kept, inputs)
      type(matrix_type), intent(in) :: matrix
      integer, intent(in) :: kept(0:)
      real(dp), intent(out) :: inputs(:)
      real(dp) :: both
      integer :: position, i, j

      associate (masses => inputs(invariant_count(size(kept)) + 1:))
         do i = 0, size(kept) - 1
            masses(i + 1) = -matrix%s(kept(i), kept(i))/2
         end do
         do position = 1, invariant_count(size(kept))
            call invariant_lines(size(kept), position, i, j)
            both = masses(i + 1) + masses(j + 1)
            inputs(position) = matrix%s(kept(i), kept(j)) + both
            ! All that is left of a light-like leg is the rounding of S.
            if (abs(inputs(position)) < 2*epsilon(both)*abs(both)) inputs(position) = 0
         end do
      end associate
   end subroutine inputs_of

   subroutine store(setting, matrix)
      integer(c_int), intent(in) :: setting
      type(matrix_type), intent(in) :: matrix

      call store_list(setting, [real(matrix%lines, dp), matrix%s], stored_size)
   end subroutine store

   type(matrix_type) function loaded(setting) result(matrix)
      integer(c_int), intent(in) :: setting
      type(c_ptr) :: address
      real(dp), pointer, contiguous :: numbers(:), s(:, :)

      address = load_list(setting)
      if (.not. c_associated(address)) return
      call c_f_pointer(address, numbers, [stored_size])
      s(1:most_lines, 1:most_lines) => numbers(2:)
      matrix%lines = int(numbers(1))
      matrix%s = s
   end function loaded
end module minorloop_stand_ins_pjfry_golem_matrix
