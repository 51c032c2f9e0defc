! Roe's four waves for the thin film system with alpha = beta = 1 and mu = 0, as Clawpack calls for them.
! Arithmetic means linearise the fluxes exactly (src/laws/film/waves.rs). Neither b nor q may change sign.
subroutine rp1(maxmx, meqn, mwaves, maux, mbc, mx, ql, qr, auxl, auxr, wave, s, amdq, apdq)
    implicit none
    integer, intent(in) :: maxmx, meqn, mwaves, maux, mbc, mx
    real(8), intent(in), dimension(meqn, 1 - mbc:maxmx + mbc) :: ql, qr
    real(8), intent(in), dimension(maux, 1 - mbc:maxmx + mbc) :: auxl, auxr
    real(8), intent(out) :: wave(meqn, mwaves, 1 - mbc:maxmx + mbc), s(mwaves, 1 - mbc:maxmx + mbc)
    real(8), intent(out), dimension(meqn, 1 - mbc:maxmx + mbc) :: amdq, apdq
    real(8) :: left(4), right(4), mean(4), share(4), speed(4), waves(4, 4), u, lower, carried_up
    integer :: face

    waves = 0
    do face = 2 - mbc, mx + mbc
        left = qr(1:4, face - 1)
        right = ql(1:4, face)
        mean = 0.5d0*(left + right)
        share = (right - left)/(left + right)
        u = mean(1)*mean(2)
        speed(1) = 0.25d0*(left(1)*left(2) + right(1)*right(2))
        speed(2) = speed(1) + u
        speed(3) = 2*speed(1) + 0.25d0*(left(3)*left(4) + right(3)*right(4))
        speed(4) = speed(3) + mean(3)*mean(4)

        ! Each layer has a contact, which keeps its product, and a wave that keeps its ratio.
        lower = share(1) + share(2)
        carried_up = 2*u*lower/(speed(2) - speed(4))
        waves(1:2, 1) = (share(1) - share(2))*[mean(1), -mean(2)]
        waves(:, 2) = [lower, lower, carried_up, carried_up]*mean
        waves(3:4, 3) = (share(3) - share(4))*[mean(3), -mean(4)]
        waves(3:4, 4) = (share(3) + share(4) - carried_up)*mean(3:4)

        wave(1:4, 1:4, face) = waves
        s(1:4, face) = speed
        amdq(1:4, face) = matmul(waves, min(speed, 0d0))
        apdq(1:4, face) = matmul(waves, max(speed, 0d0))
    end do
end subroutine
